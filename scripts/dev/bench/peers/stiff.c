/* The five stiff problems of the benchmark, each with its analytic Jacobian. */
#include "stiff.h"
#include <string.h>

/* Entry (i, j), counted from 1, of a zeroed matrix of n rows that is stored column by column. */
#define J(i, j) matrix[((j) - 1) * n + (i) - 1]
#define Y(i) y[(i) - 1]
#define RHS(name) static void name(const double *restrict y, double *restrict dy)
#define JACOBIAN(name) static void name##_jacobian(const double *restrict y, double *restrict matrix)

RHS(hires) {
  double r = 280 * Y(6) * Y(8);
  dy[0] = -1.71 * Y(1) + 0.43 * Y(2) + 8.32 * Y(3) + 0.0007;
  dy[1] = 1.71 * Y(1) - 8.75 * Y(2);
  dy[2] = -10.03 * Y(3) + 0.43 * Y(4) + 0.035 * Y(5);
  dy[3] = 8.32 * Y(2) + 1.71 * Y(3) - 1.12 * Y(4);
  dy[4] = -1.745 * Y(5) + 0.43 * Y(6) + 0.43 * Y(7);
  dy[5] = -r + 0.69 * Y(4) + 1.71 * Y(5) - 0.43 * Y(6) + 0.69 * Y(7);
  dy[6] = r - 1.81 * Y(7);
  dy[7] = -dy[6];
}

JACOBIAN(hires) {
  enum { n = 8 };
  J(1, 1) = -1.71, J(1, 2) = 0.43, J(1, 3) = 8.32;
  J(2, 1) = 1.71, J(2, 2) = -8.75;
  J(3, 3) = -10.03, J(3, 4) = 0.43, J(3, 5) = 0.035;
  J(4, 2) = 8.32, J(4, 3) = 1.71, J(4, 4) = -1.12;
  J(5, 5) = -1.745, J(5, 6) = 0.43, J(5, 7) = 0.43;
  J(6, 4) = 0.69, J(6, 5) = 1.71, J(6, 6) = -0.43 - 280 * Y(8), J(6, 7) = 0.69, J(6, 8) = -280 * Y(6);
  J(7, 6) = 280 * Y(8), J(7, 7) = -1.81, J(7, 8) = 280 * Y(6);
  J(8, 6) = -280 * Y(8), J(8, 7) = 1.81, J(8, 8) = -280 * Y(6);
}

RHS(rober) {
  dy[0] = -0.04 * Y(1) + 1e4 * Y(2) * Y(3);
  dy[2] = 3e7 * Y(2) * Y(2);
  dy[1] = -dy[0] - dy[2];
}

JACOBIAN(rober) {
  enum { n = 3 };
  J(1, 1) = -0.04, J(1, 2) = 1e4 * Y(3), J(1, 3) = 1e4 * Y(2);
  J(2, 1) = 0.04, J(2, 2) = -1e4 * Y(3) - 6e7 * Y(2), J(2, 3) = -1e4 * Y(2);
  J(3, 2) = 6e7 * Y(2);
}

RHS(orego) {
  dy[0] = 77.27 * (Y(2) + Y(1) * (1 - 8.375e-6 * Y(1) - Y(2)));
  dy[1] = (Y(3) - (1 + Y(1)) * Y(2)) / 77.27;
  dy[2] = 0.161 * (Y(1) - Y(3));
}

JACOBIAN(orego) {
  enum { n = 3 };
  J(1, 1) = 77.27 * (1 - 2 * 8.375e-6 * Y(1) - Y(2)), J(1, 2) = 77.27 * (1 - Y(1));
  J(2, 1) = -Y(2) / 77.27, J(2, 2) = -(1 + Y(1)) / 77.27, J(2, 3) = 1 / 77.27;
  J(3, 1) = 0.161, J(3, 3) = -0.161;
}

RHS(vdpol) {
  dy[0] = Y(2);
  dy[1] = ((1 - Y(1) * Y(1)) * Y(2) - Y(1)) * 1e6;
}

JACOBIAN(vdpol) {
  enum { n = 2 };
  J(1, 2) = 1;
  J(2, 1) = (-2 * Y(1) * Y(2) - 1) * 1e6, J(2, 2) = (1 - Y(1) * Y(1)) * 1e6;
}

/* Rate constant, two reactants and three products; 0 is none. The compiler folds the tests away. */
#define POLLU(R)                                                                                      \
  R(0.35, 1, 0, 2, 3, 0) R(26.6, 2, 4, 1, 0, 0) R(12300, 5, 2, 1, 6, 0) R(0.00086, 7, 0, 5, 5, 8)     \
  R(0.00082, 7, 0, 8, 0, 0) R(15000, 7, 6, 5, 8, 0) R(0.00013, 9, 0, 5, 8, 10)                        \
  R(24000, 9, 6, 11, 0, 0) R(16500, 11, 2, 1, 10, 12) R(9000, 11, 1, 13, 0, 0)                        \
  R(0.022, 13, 0, 1, 11, 0) R(12000, 10, 2, 1, 14, 0) R(1.88, 14, 0, 5, 7, 0)                         \
  R(16300, 1, 6, 15, 0, 0) R(4.8e6, 3, 0, 4, 0, 0) R(0.00035, 4, 0, 16, 0, 0) R(0.0175, 4, 0, 3, 0, 0) \
  R(1e8, 16, 0, 6, 6, 0) R(4.44e11, 16, 0, 3, 0, 0) R(1240, 17, 6, 5, 18, 0) R(2.1, 19, 0, 2, 0, 0)   \
  R(5.78, 19, 0, 1, 3, 0) R(0.0474, 1, 4, 19, 0, 0) R(1780, 19, 1, 20, 0, 0) R(3.12, 20, 0, 1, 19, 0)

static inline __attribute__((always_inline)) void react(double *restrict out, double rate, int a, int b,
                                                        int p, int q, int r) {
  out[a - 1] -= rate;
  if (b) out[b - 1] -= rate;
  out[p - 1] += rate;
  if (q) out[q - 1] += rate;
  if (r) out[r - 1] += rate;
}

RHS(pollu) {
  memset(dy, 0, 20 * sizeof *dy);
#define RATE(k, a, b, p, q, r) react(dy, k * Y(a) * (b ? Y(b) : 1), a, b, p, q, r);
  POLLU(RATE)
}

JACOBIAN(pollu) {
  enum { n = 20 };
#define SLOPES(k, a, b, p, q, r)                        \
  react(&J(1, a), k * (b ? Y(b) : 1), a, b, p, q, r);   \
  if (b) react(&J(1, b), k * Y(a), a, b, p, q, r);
  POLLU(SLOPES)
}

#define ENTRY(name) {#name, name, name##_jacobian}
static const Problem problems[] = {ENTRY(hires), ENTRY(rober), ENTRY(orego), ENTRY(vdpol), ENTRY(pollu)};

const Problem *find_problem(const char *name) {
  for (size_t i = 0; i < sizeof problems / sizeof *problems; i++) {
    if (!strcmp(problems[i].name, name)) return &problems[i];
  }
  return NULL;
}
