/** @file
 * The exact solve on the coarsest level.
 *
 * Z is singular: constant pressures, and on a poor mesh others, are in its null space. So what is
 * factorised is \f$W^{-1/2}ZW^{-1/2}\f$ with \f$-\varepsilon\f$ on the pressures' diagonal. That
 * perturbs a solution by a multiple of \f$|\varepsilon| \approx 10^{-9}\f$, which the iteration around it
 * removes like any other error. */
#ifndef CYCLE_DIRECT_H
#define CYCLE_DIRECT_H

#include "linalg/lu.h"
#include "norm/weights.h"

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

/** Factorises a level that no process shares. */
bool direct_build(Pool *pool, const Domain *domain, const Kkt *kkt, const Weights *weights,
                  Direct *direct);

/** \f$x \gets x + Z^{-1}r\f$, with an arbitrary part in the null space. r is overwritten. It must
 * be free of net flux where the boundary is closed, as every residual of a solvable problem is. */
/*@ requires direct_ok(direct, kkt) && writable(r, kkt->size) && writable(x, kkt->size);
    requires apart(direct->work, r);
    assigns r[0 .. kkt->size - 1], x[0 .. kkt->size - 1], direct->work[0 .. kkt->size - 1]; */
void direct_add_solution(const Direct *direct, const Kkt *kkt, double *r, double *x);

#endif
