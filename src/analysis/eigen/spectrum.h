/** @file
 * Norms and eigenvalues of operators: by dense LAPACK up to the effort's limit, and above it by a
 * Krylov method. If memory runs out the figure is missing and the effort's Error is set. */
#ifndef ANALYSIS_EIGEN_SPECTRUM_H
#define ANALYSIS_EIGEN_SPECTRUM_H

#include "analysis/eigen/lanczos.h"

/** Whether an operator of this size is written out as a matrix, so that it needs no adjoint. */
bool spectrum_is_dense(const Effort *effort, Size size);

/** The Euclidean operator norm. */
Figure spectrum_norm(const Effort *effort, const Operator *map);

/** The spectral radius. */
Figure spectrum_radius(const Effort *effort, const Operator *map);

/** The extreme eigenvalues of the pencil's GA on the range of G; both are semidefinite. */
Extremes spectrum_extremes(const Effort *effort, const Operator *pencil, Ends ends);

#endif
