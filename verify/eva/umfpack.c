/** @file
 * A model of UMFPACK, after the documentation in its headers, for packed complex matrices. It
 * demands arrays of the documented sizes and leaves any values in those it writes. Each routine that
 * allocates may run out of memory, and the matrix may turn out to be singular. */
#include "model.h"

#include <stdlib.h>
#include <umfpack.h>

/*@ predicate reals(double *a, integer n) =
      \valid_read(a + (0 .. n - 1)) && \initialized(a + (0 .. n - 1));
    predicate indices(long *a, integer n) =
      \valid_read(a + (0 .. n - 1)) && \initialized(a + (0 .. n - 1)); */

/** Stands for a Symbolic or a Numeric object. */
typedef struct {
  long order, is_numeric;
} Object;

/** The number of triplets, which bounds the entries of the matrix in columns. */
static long entries;

static void *new_object(long order, long is_numeric) {
  Object *object = counted_calloc(1, sizeof *object);
  if (object)
    *object = (Object){order, is_numeric};
  return object;
}

static long order_of(void *handle, long is_numeric) {
  const Object *object = (Object *)handle;
  //@ assert object->is_numeric == is_numeric;
  (void)is_numeric;
  return object->order;
}

void umfpack_zl_defaults(double Control[UMFPACK_CONTROL]) {
  any_doubles(Control, UMFPACK_CONTROL);
}

/*@ requires n_row > 0 && n_col > 0 && nz >= 0 && !Tz && !Az && !Map;
    requires indices(Ti, nz) && indices(Tj, nz) && reals(Tx, 2 * nz); */
long umfpack_zl_triplet_to_col(long n_row, long n_col, long nz, const long Ti[], const long Tj[],
                               const double Tx[], const double Tz[], long Ap[], long Ai[],
                               double Ax[], double Az[], long Map[]) {
  for (long k = 0; k < nz; k++) {
    //@ assert 0 <= Ti[k] < n_row && 0 <= Tj[k] < n_col;
  }
  entries = nz;
  any_longs(Ap, n_col + 1);
  any_longs(Ai, nz);
  any_doubles(Ax, 2 * nz);
  return any_between(UMFPACK_ERROR_out_of_memory, UMFPACK_OK);
}

/*@ requires n_row == n_col > 0 && !Az && !Info && reals(Control, UMFPACK_CONTROL);
    requires indices(Ap, n_col + 1) && indices(Ai, entries) && reals(Ax, 2 * entries); */
long umfpack_zl_symbolic(long n_row, long n_col, const long Ap[], const long Ai[],
                         const double Ax[], const double Az[], void **Symbolic,
                         const double Control[UMFPACK_CONTROL], double Info[UMFPACK_INFO]) {
  *Symbolic = NULL;
  if (any_between(0, 1))
    return any_between(0, 1) ? UMFPACK_ERROR_out_of_memory : UMFPACK_ERROR_ordering_failed;
  *Symbolic = new_object(n_col, 0);
  return UMFPACK_OK;
}

/*@ requires !Az && !Info && reals(Control, UMFPACK_CONTROL);
    requires indices(Ai, entries) && reals(Ax, 2 * entries); */
long umfpack_zl_numeric(const long Ap[], const long Ai[], const double Ax[], const double Az[],
                        void *Symbolic, void **Numeric, const double Control[UMFPACK_CONTROL],
                        double Info[UMFPACK_INFO]) {
  const long order = order_of(Symbolic, 0);
  //@ assert indices(Ap, order + 1);
  *Numeric = NULL;
  if (any_between(0, 1))
    return UMFPACK_ERROR_out_of_memory;
  *Numeric = new_object(order, 1);
  if (any_between(0, 1))
    return UMFPACK_WARNING_singular_matrix;
  return UMFPACK_OK;
}

/** Only without iterative refinement may the matrix be left out, and `W` be this short. */
/*@ requires sys == UMFPACK_A && !Xz && !Bz && !Info;
    requires reals(Control, UMFPACK_CONTROL) && Control[UMFPACK_IRSTEP] == 0; */
long umfpack_zl_wsolve(long sys, const long Ap[], const long Ai[], const double Ax[],
                       const double Az[], double Xx[], double Xz[], const double Bx[],
                       const double Bz[], void *Numeric, const double Control[UMFPACK_CONTROL],
                       double Info[UMFPACK_INFO], long Wi[], double W[]) {
  const long order = order_of(Numeric, 1);
  //@ assert reals(Bx, 2 * order) && \separated(Bx + (0 .. 2 * order - 1), Xx + (0 .. 2 * order - 1));
  any_longs(Wi, order);
  any_doubles(W, 4 * order);
  any_doubles(Xx, 2 * order);
  return UMFPACK_OK;
}

void umfpack_zl_free_symbolic(void **Symbolic) {
  counted_free(*Symbolic);
  *Symbolic = NULL;
}

void umfpack_zl_free_numeric(void **Numeric) {
  counted_free(*Numeric);
  *Numeric = NULL;
}
