/** @file
 * The dense problems, by LAPACK. Matrices are real, square, finite and stored by columns, and are
 * overwritten. A function that fails gives NaN; if memory was short, the Error says so. */
#ifndef ANALYSIS_EIGEN_LAPACK_H
#define ANALYSIS_EIGEN_LAPACK_H

#include "base/error.h"

/** The least and the greatest eigenvalue. */
typedef struct {
  double least, most;
} Interval;

/** An eigenvalue of a Krylov method's projected matrix, in modulus if it is complex. */
typedef struct {
  double value;
  double tail; /**< The modulus of the last entry of its unit eigenvector. */
} Ritz;

/** The largest singular value. */
double lapack_norm(Error *error, int order, double *a);

/** The range of the eigenvalues of GA on the range of G. Both are symmetric, G semidefinite. */
Interval lapack_pencil(Error *error, int order, double *a, double *g);

/** The eigenvalue of largest modulus. Unless `vector` is NULL, it gets the real part of the
 * eigenvector, and only then is the tail computed. */
Ritz lapack_dominant(Error *error, int order, double *a, double *vector);

/** Eigenvalue number `which`, from 1 upward, of a symmetric tridiagonal matrix. */
Ritz lapack_tridiagonal(Error *error, int order, const double *diagonal, const double *beside,
                        int which);

#endif
