typedef struct {
  const char *name;
  void (*f)(const double *restrict y, double *restrict dy);
  void (*jacobian)(const double *restrict y, double *restrict matrix);
} Problem;

const Problem *find_problem(const char *name);
