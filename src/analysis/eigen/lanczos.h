/** @file
 * The ends of the spectrum of a symmetric pencil, by Lanczos's method. */
#ifndef ANALYSIS_EIGEN_LANCZOS_H
#define ANALYSIS_EIGEN_LANCZOS_H

#include "analysis/eigen/operator.h"

/** Which ends of a spectrum are wanted. */
typedef enum { END_LEAST, END_MOST, END_BOTH } Ends;

/** An eigenvalue below this multiple of the greatest counts as zero. */
#define SINGULAR_RATIO 1e-10

/** The extreme eigenvalues of GA on the range of G, for semidefinite A and G, from within. It keeps
 * four vectors: the loss of orthogonality repeats converged Ritz values but does not move them. */
Extremes lanczos_extremes(const Effort *effort, const Operator *pencil, Ends ends);

#endif
