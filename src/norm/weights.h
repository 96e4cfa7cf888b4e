/** @file
 * The diagonal weights of the paper's section 5. In the complex form they are
 * \f$W = \mathrm{diag}(\hat A, \hat S)\f$ with \f$\hat A = \mathrm{diag}(K + \beta M)\f$ and
 * \f$\hat S = \mathrm{diag}(D\hat A^{-1}D^T)\f$, the same for real and imaginary parts. The paper's
 * \f$\mathcal L\f$ is \f$W/\beta\f$ in these unknowns. */
#ifndef NORM_WEIGHTS_H
#define NORM_WEIGHTS_H

#include "kkt/kkt.h"
#include "linalg/vector.h"

/** One number for each node, then one for each vertex. */
typedef struct {
  /** \f$W^{-1}\f$. Zero for what is no unknown: a fixed node, or a pressure that meets no free node. */
  double *inverse;
  /** The same with shared points split among the processes, so that a sum counts each once. */
  double *counted;
} Weights;

#ifdef __FRAMAC__
#include "verify/norm/weights.acsl"
#endif

/** Computes the weights of a level. */
/*@ requires room: CAN_BUILD(pool, weights) && \separated(weights, kkt);
    requires level: kkt_ok(kkt);
    assigns ALLOCATION(pool), *weights;
    ensures math: \result ==> weights_nonnegative(kkt, weights) && NEW(weights->inverse); */
bool weights_build(Pool *pool, const Kkt *kkt, Weights *weights);

/** \f$W^{-1}\f$ at a complex unknown. */
/*@ requires weights_ok(kkt, weights) && 0 <= unknown < kkt->size / 2;
    assigns \nothing;
    ensures real_part: \result == inverse_weight(kkt, weights, 2 * unknown);
    ensures imaginary_part: \result == inverse_weight(kkt, weights, 2 * unknown + 1); */
static inline double weights_inverse_at(const Kkt *kkt, const Weights *weights, Size unknown) {
  const Size vertex = unknown - kkt->pressures / 2;
  return weights->inverse[vertex < 0 ? unknown / (kkt->width / 2) : kkt->nodes + vertex];
}

/** \f$r \gets W^{-1}r\f$. */
/*@ requires weights_ok(kkt, weights) && writable(r, kkt->size) && apart(r, weights->inverse);
    assigns r[0 .. kkt->size - 1];
    ensures math: \forall integer k; 0 <= k < kkt->size ==>
      r[k] == \old(inverse_weight(kkt, weights, k) * r[k]); */
void weights_divide(const Kkt *kkt, const Weights *weights, double *r);

/** \f$x \gets x + \tau W^{-1}r\f$. */
/*@ requires buffers: weights_ok(kkt, weights) && readable(r, kkt->size) && writable(x, kkt->size);
    requires apart: disjoint(r, kkt->size, x, kkt->size) && apart(x, weights->inverse);
    assigns x[0 .. kkt->size - 1];
    ensures math: \forall integer k; 0 <= k < kkt->size ==>
      x[k] == \old(x[k] + tau * inverse_weight(kkt, weights, k) * r[k]); */
void weights_add(const Kkt *kkt, const Weights *weights, double tau, const double *r, double *x);

#endif
