/* CVODE (BDF, analytic Jacobian) on a problem of systems.c, with atol = rtol.
 * Usage: cvode-systems PROBLEM SOLVER RUNS TOLERANCE END Y0..., where SOLVER is dense, band, klu, lapack-dense or
 * lapack-band. It prints the least processor time and the end state as JSON.
 * The solver's memory is made once, outside the timing. */
#include "systems.h"
#include <cvode/cvode.h>
#include <math.h>
#include <nvector/nvector_serial.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sunlinsol/sunlinsol_band.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunlinsol/sunlinsol_klu.h>
#include <sunlinsol/sunlinsol_lapackband.h>
#include <sunlinsol/sunlinsol_lapackdense.h>
#include <time.h>

static const System *problem;
static int size;
static Entries entries;
/* The pattern by columns, for KLU. */
static sunindextype *starts, *rows;

static int rhs(sunrealtype t, N_Vector y, N_Vector dy, void *data) {
  problem->f(size, t, NV_DATA_S(y), NV_DATA_S(dy));
  return 0;
}

static int jacobian(sunrealtype t, N_Vector y, N_Vector dy, SUNMatrix m, void *data, N_Vector a, N_Vector b,
                    N_Vector c) {
  SUNMatrix_ID kind = SUNMatGetID(m);
  if (kind == SUNMATRIX_SPARSE) {
    memcpy(SM_INDEXPTRS_S(m), starts, (size + 1) * sizeof *starts);
    memcpy(SM_INDEXVALS_S(m), rows, starts[size] * sizeof *rows);
  }
  entries.values = kind == SUNMATRIX_SPARSE ? SM_DATA_S(m) : kind == SUNMATRIX_BAND ? SM_DATA_B(m) : SM_DATA_D(m);
  entries.count = 0;
  problem->jacobian(size, t, NV_DATA_S(y), &entries);
  return 0;
}

static SUNMatrix dense_matrix(SUNContext context) {
  for (int p = 0; p < entries.count; p++) entries.slots[p] = entries.columns[p] * size + entries.rows[p];
  return SUNDenseMatrix(size, size, context);
}

static SUNMatrix band_matrix(SUNContext context) {
  int width = 0;
  for (int p = 0; p < entries.count; p++) width = fmax(width, abs(entries.rows[p] - entries.columns[p]));
  SUNMatrix matrix = SUNBandMatrix(size, width, width, context);
  for (int p = 0; p < entries.count; p++)
    entries.slots[p] = &SM_ELEMENT_B(matrix, entries.rows[p], entries.columns[p]) - SM_DATA_B(matrix);
  return matrix;
}

static SUNMatrix sparse_matrix(SUNContext context) {
  int *slot = calloc(size * size, sizeof *slot), count = 0;
  starts = calloc(size + 1, sizeof *starts), rows = malloc((entries.count + size) * sizeof *rows);
  for (int p = 0; p < entries.count; p++) slot[entries.columns[p] * size + entries.rows[p]] = 1;
  for (int j = 0; j < size; starts[++j] = count)
    for (int i = 0; i < size; i++)
      if (slot[j * size + i] || i == j) rows[count] = i, slot[j * size + i] = count++;
  for (int p = 0; p < entries.count; p++) entries.slots[p] = slot[entries.columns[p] * size + entries.rows[p]];
  return SUNSparseMatrix(size, size, count, CSC_MAT, context);
}

static void attach_solver(void *cvode, const char *name, N_Vector y, SUNContext context) {
  int room = size * (size + 1) + 100, is_lapack = strstr(name, "lapack") != NULL;
  entries.rows = malloc(3 * room * sizeof(int));
  entries.columns = entries.rows + room, entries.slots = entries.columns + room;
  problem->jacobian(size, 0, NV_DATA_S(y), &entries);
  SUNMatrix matrix;
  SUNLinearSolver solver;
  if (strstr(name, "dense")) {
    matrix = dense_matrix(context);
    solver = (is_lapack ? SUNLinSol_LapackDense : SUNLinSol_Dense)(y, matrix, context);
  } else if (strstr(name, "band")) {
    matrix = band_matrix(context);
    solver = (is_lapack ? SUNLinSol_LapackBand : SUNLinSol_Band)(y, matrix, context);
  } else {
    matrix = sparse_matrix(context);
    solver = SUNLinSol_KLU(y, matrix, context);
    /* Minimum degree, which fills these patterns less than the default does. */
    SUNLinSol_KLUSetOrdering(solver, 0);
  }
  CVodeSetLinearSolver(cvode, solver, matrix);
  CVodeSetJacFn(cvode, jacobian);
}

/* Stops before a jump, and starts afresh after it. */
static int integrate(void *cvode, N_Vector start, double end, N_Vector y) {
  double t, before = nextafter(problem->jump, 0);
  CVodeReInit(cvode, 0, start);
  if (problem->jump) {
    CVodeSetStopTime(cvode, before);
    if (CVode(cvode, before, y, &t, CV_NORMAL) < 0) return -1;
    CVodeReInit(cvode, nextafter(problem->jump, end), y);
  }
  return CVode(cvode, end, y, &t, CV_NORMAL);
}

static double milliseconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return 1e3 * now.tv_sec + 1e-6 * now.tv_nsec;
}

int main(int count, char **arguments) {
  problem = count > 6 ? find_system(arguments[1]) : NULL;
  if (!problem) {
    fprintf(stderr, "usage: cvode-systems PROBLEM SOLVER RUNS TOLERANCE END Y0...\n");
    return 2;
  }
  size = count - 6;
  int status = 0;
  double tolerance = atof(arguments[4]), best = 1e300;
  SUNContext context;
  SUNContext_Create(SUN_COMM_NULL, &context);
  N_Vector start = N_VNew_Serial(size, context), y = N_VNew_Serial(size, context);
  for (int i = 0; i < size; i++) NV_Ith_S(start, i) = atof(arguments[6 + i]);
  void *cvode = CVodeCreate(CV_BDF, context);
  CVodeInit(cvode, rhs, 0, start);
  CVodeSStolerances(cvode, tolerance, tolerance);
  CVodeSetMaxNumSteps(cvode, 10000000);
  CVodeSetMaxHnilWarns(cvode, -1);
  attach_solver(cvode, arguments[2], start, context);
  for (int run = atoi(arguments[3]); run > 0; run--) {
    double began = milliseconds();
    status = integrate(cvode, start, atof(arguments[5]), y);
    best = fmin(best, milliseconds() - began);
  }
  printf("{\"milliseconds\": %g, \"y\": [", best);
  for (int i = 0; status >= 0 && i < size; i++) printf("%s%.17g", i ? ", " : "", NV_Ith_S(y, i));
  printf("]}\n");
  return 0;
}
