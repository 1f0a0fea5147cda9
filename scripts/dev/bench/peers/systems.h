/* Where a Jacobian's entries go. A first pass notes their rows and columns; later ones add each to its slot. */
typedef struct {
  int count, *rows, *columns, *slots;
  double *values;
} Entries;

typedef struct {
  const char *name;
  /* The time at which f jumps, or 0. */
  double jump;
  void (*f)(int n, double t, const double *restrict y, double *restrict dy);
  void (*jacobian)(int n, double t, const double *restrict y, Entries *restrict entries);
} System;

const System *find_system(const char *name);
