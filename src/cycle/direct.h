/** @file
 * The exact solve on the coarsest level. */
#ifndef CYCLE_DIRECT_H
#define CYCLE_DIRECT_H

#include "smoother/exact/factors.h"

/** A factorised level. */
typedef struct {
  Lu lu;
  int passes;    /**< Solves for each right-hand side; see direct_add_solution(). */
  double *scale; /**< \f$W^{-1/2}\f$, for each complex unknown. */
  double *work;  /**< A vector. */
} Direct;

#ifdef __FRAMAC__
#include "verify/cycle/direct.acsl"
#endif

/** Factorises a level that no process shares. The domain is NULL for an algebraic one. */
/*@ requires room: CAN_BUILD(pool, direct);
    requires domain: domain == \null || \valid_read(domain) && \valid_read(domain->has_outflow + (0 .. domain->piece_count - 1));
    requires level: weights_ok(kkt, weights) && nonnegative(weights->inverse, points_of(kkt)) && kkt->nodes > 0;
    assigns ALLOCATION(pool), *direct; */
bool direct_build(Pool *pool, const Domain *domain, const Kkt *kkt, const Weights *weights,
                  Direct *direct);

/** \f$x \gets x + Z^{-1}r\f$, with an arbitrary part in the null space. r is overwritten. It must
 * be free of net flux where the boundary is closed, as every residual of a solvable problem is. */
/*@ requires buffers: direct_ok(direct, kkt) && writable(r, kkt->size) && writable(x, kkt->size);
    requires apart: apart(direct->work, r);
    assigns r[0 .. kkt->size - 1], x[0 .. kkt->size - 1], direct->work[0 .. kkt->size - 1];
    ensures math: scaled: has_own_vectors(direct, r, x) ==> \forall integer k;
      0 <= k < (direct->passes > 1 ? kkt->pressures : kkt->size) ==>
        r[k] == \old(r[k] * direct->scale[k / 2]);
    ensures math: added: has_own_vectors(direct, r, x) ==> \forall integer k; 0 <= k < kkt->size ==>
      x[k] == \old(x[k]) + direct->scale[k / 2] * direct->work[k];
    ensures math: zero: has_own_vectors(direct, r, x) && \old(all_zero(r, kkt->size)) ==>
      keeps_all{Pre, Post}(x, kkt->size); */
void direct_add_solution(const Direct *direct, const Kkt *kkt, double *r, double *x);

#endif
