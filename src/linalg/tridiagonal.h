/** @file
 * The largest eigenvalue of the matrix that Lanczos's method builds. */
#ifndef LINALG_TRIDIAGONAL_H
#define LINALG_TRIDIAGONAL_H

/** The most steps of Lanczos's method that an estimate takes. */
#define TRIDIAGONAL_LIMIT 24

/** A symmetric tridiagonal matrix. */
typedef struct {
  int order;
  double diagonal[TRIDIAGONAL_LIMIT];
  double beside[TRIDIAGONAL_LIMIT]; /**< Couples row i to row i - 1; `beside[0]` is ignored. */
} Tridiagonal;

#ifdef __FRAMAC__
#include "verify/linalg/tridiagonal.acsl"
#endif

/** The largest eigenvalue of a positive semidefinite one. */
/*@ requires \valid_read(matrix) && 0 <= matrix->order <= TRIDIAGONAL_LIMIT;
    assigns \nothing;
    ensures math: brackets(matrix, \result - halved(trace_of(matrix, matrix->order), 60), \result); */
double tridiagonal_radius(const Tridiagonal *matrix);

#endif
