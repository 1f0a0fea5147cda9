/* CVODE (BDF, dense direct solver, analytic Jacobian) on a problem of stiff.c.
 * Usage: cvode PROBLEM RUNS RTOL ATOL END Y0... It prints the best time and the end state as JSON.
 * The solver's memory is made once, outside the timing. */
#include "stiff.h"
#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>
#include <time.h>

static int rhs(sunrealtype t, N_Vector y, N_Vector dy, void *problem) {
  ((const Problem *)problem)->f(NV_DATA_S(y), NV_DATA_S(dy));
  return 0;
}

static int jacobian(sunrealtype t, N_Vector y, N_Vector dy, SUNMatrix matrix, void *problem, N_Vector a,
                    N_Vector b, N_Vector c) {
  ((const Problem *)problem)->jacobian(NV_DATA_S(y), SM_DATA_D(matrix));
  return 0;
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

int main(int count, char **arguments) {
  const Problem *problem = count > 6 ? find_problem(arguments[1]) : NULL;
  if (!problem) {
    fprintf(stderr, "usage: cvode PROBLEM RUNS RTOL ATOL END Y0...\n");
    return 2;
  }
  int size = count - 6, status = 0;
  double end = atof(arguments[5]), best = 1e300, t;
  SUNContext context;
  SUNContext_Create(SUN_COMM_NULL, &context);
  N_Vector start = N_VNew_Serial(size, context), y = N_VNew_Serial(size, context);
  for (int i = 0; i < size; i++) NV_Ith_S(start, i) = atof(arguments[6 + i]);
  SUNMatrix matrix = SUNDenseMatrix(size, size, context);
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, rhs, 0, start);
  CVodeSetUserData(cvode, (void *)problem);
  CVodeSStolerances(cvode, atof(arguments[3]), atof(arguments[4]));
  CVodeSetLinearSolver(cvode, SUNLinSol_Dense(y, matrix, context), matrix);
  CVodeSetJacFn(cvode, jacobian);
  CVodeSetMaxNumSteps(cvode, 1000000);
  for (int run = atoi(arguments[2]); run > 0; run--) {
    double began = milliseconds();
    CVodeReInit(cvode, 0, start);
    status = CVode(cvode, end, y, &t, CV_NORMAL);
    double time = milliseconds() - began;
    if (time < best) best = time;
  }
  printf("{\"milliseconds\": %g, \"y\": [", best);
  for (int i = 0; status >= 0 && i < size; i++) printf("%s%.17g", i ? ", " : "", NV_Ith_S(y, i));
  printf("]}\n");
  return 0;
}
