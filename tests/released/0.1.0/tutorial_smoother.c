/** @file
 * The paper's smoother with two dampings in place of one, so that a step applies Chebyshev's
 * polynomial of the fourth kind, of degree 2, to the weighted normal equations. */
#include "smoother/radius.h"

static bool tutorial_prepare(Pool *pool, Level *level) {
  level->data = POOL_NEW(pool, double, 3 * level->kkt.size);
  if (!level->data)
    return false;
  if (!(level->tau > 0)) // The estimate is a little low.
    level->tau = 0.95 / radius_of_normal_equations(level, level->data);
  return true;
}

static void tutorial_step(const Level *level, Direction direction, const double *b, double *x) {
  static const double ROOTS[2] = {0.3454915, 0.9045085}; // sin^2(k pi / 5)
  const Kkt *kkt = &level->kkt;
  (void)direction;
  for (int k = 0; k < 2; k++) {
    kkt_residual(kkt, b, x, level->scratch);
    weights_divide(kkt, &level->weights, level->scratch);
    kkt_apply_adjoint(kkt, level->scratch, level->data);
    weights_add(kkt, &level->weights, level->tau / ROOTS[k], level->data, x);
  }
}

const Smoother tutorial_smoother = {.name = "tutorial",
                                    .summary = "Chebyshev on the weighted normal equations",
                                    .prepare = tutorial_prepare,
                                    .step = tutorial_step,
                                    .vectors = 3,
                                    .damped = true};
