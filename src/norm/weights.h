/** @file
 * The diagonal weights of the paper's section 5. In the complex form they are
 * \f$W = \mathrm{diag}(\hat A, \hat S)\f$ with \f$\hat A = \mathrm{diag}(K + \beta M)\f$ and
 * \f$\hat S = \mathrm{diag}(D\hat A^{-1}D^T)\f$, the same for real and imaginary parts. The paper's
 * \f$\mathcal L\f$ is \f$W/\beta\f$ in these unknowns. */
#ifndef NORM_WEIGHTS_H
#define NORM_WEIGHTS_H

#include "kkt/kkt.h"

/** One number for each node, then one for each vertex. */
typedef struct {
  /** \f$W^{-1}\f$. Zero for what is no unknown: a fixed node, or a pressure that meets no free node. */
  double *inverse;
  /** The same with shared points split among the processes, so that a sum counts each once. */
  double *counted;
} Weights;

/** Computes the weights of a level. */
bool weights_build(Pool *pool, const Kkt *kkt, Weights *weights);

/** \f$W^{-1}\f$ at a complex unknown. */
static inline double weights_inverse_at(const Kkt *kkt, const Weights *weights, Size unknown) {
  const Size vertex = unknown - kkt->pressures / 2;
  return weights->inverse[vertex < 0 ? unknown / (kkt->width / 2) : kkt->nodes + vertex];
}

/** \f$r \gets W^{-1}r\f$. */
void weights_divide(const Kkt *kkt, const Weights *weights, double *r);

/** \f$x \gets x + \tau W^{-1}r\f$. */
void weights_add(const Kkt *kkt, const Weights *weights, double tau, const double *r, double *x);

#endif
