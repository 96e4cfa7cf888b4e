/** @file
 * The paper's smoother: Richardson's method on the weighted normal equations,
 * \f$x \gets x + \tau\,W^{-1}Z^H W^{-1}(b - Zx)\f$. */
// provers: products,patterns
#include "smoother/radius.h"
#include "smoother/room.h"
#include "smoother/steps.h"

#include <math.h>

/** The theory needs \f$\tau\rho < 2\f$, and the estimate of \f$\rho\f$ is a little low. */
#define TAU_TIMES_RHO 1.8

/*@ requires can_prepare(pool, level);
    assigns PREPARED(pool, level);
    ensures \result ==> normal_ready(level) && level->tau > 0; */
static bool normal_prepare(Pool *pool, Level *level) {
  if (!room_for_data(pool, level, (level->tau > 0 ? 1 : 3) * level->kkt.size))
    return false;
  if (!(level->tau > 0))
    level->tau = TAU_TIMES_RHO / fmax(1, radius_of_normal_equations(level, level->data));
  return true;
}

void normal_step(const Level *level, Direction direction, const double *b, double *x) {
  const Kkt *kkt = &level->kkt;
  (void)direction;
  kkt_residual(kkt, b, x, level->scratch);
  weights_divide(kkt, &level->weights, level->scratch);
  /*@ assert alone(kkt) ==> \forall integer k; 0 <= k < kkt->size ==>
        level->scratch[k] == \at(weighted_defect(level, b, x, k), Pre); */
  //@ ghost Weighted:;
  kkt_apply_adjoint(kkt, level->scratch, level->data);
  weights_add(kkt, &level->weights, level->tau, level->data, x);
  //@ assert same_system{Pre, Weighted, Here}(kkt, level->scratch);
}

const Smoother normal_smoother = {
    .name = "normal",
    .summary = "Richardson on the weighted normal equations (the paper's smoother)",
    .prepare = normal_prepare,
    .step = normal_step,
    .vectors = 3,
    .damped = true,
    .distributed = true,
    .algebraic = true};
