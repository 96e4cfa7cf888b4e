/** @file
 * Arnoldi's method, for operators that are not symmetric. */
#ifndef ANALYSIS_EIGEN_ARNOLDI_H
#define ANALYSIS_EIGEN_ARNOLDI_H

#include "analysis/eigen/operator.h"

/** The largest modulus of an eigenvalue. */
Figure arnoldi_radius(const Effort *effort, const Operator *map);

/** The norm of a map A, where `gram` is only close to \f$A^*A\f$. That serves to find the space of
 * the vectors which are stretched most. The stretch is then measured with A itself, so the result
 * is a lower bound whose error is of second order in that of `gram`. */
Figure arnoldi_norm(const Effort *effort, const Operator *gram, const Operator *map);

#endif
