/** @file
 * The two norms of the convergence theory, with the diagonal weights. */
#ifndef NORM_NORM_H
#define NORM_NORM_H

#include "norm/weights.h"

/** The inner product of residuals, \f$r^H W^{-1}s\f$. */
Complex norm_inner(const Kkt *kkt, const Weights *weights, const double *r, const double *s);

/** \f$|\!|\!|e|\!|\!|_{2,k} = (r^H W^{-1} r/\beta)^{1/2}\f$ of the error whose residual is r. */
double norm_of_residual(const Kkt *kkt, const Weights *weights, const double *r);

/** \f$|\!|\!|e|\!|\!|_{0,k} = (e^H W e/\beta)^{1/2}\f$, on one process. */
double norm_of_error(const Kkt *kkt, const Weights *weights, const double *e);

#endif
