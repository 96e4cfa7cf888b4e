/** @file
 * The smoother of the fast method: Gauss-Seidel on the velocity, then a projection towards zero
 * divergence. With \f$C = \mathrm{diag}(K + i\beta M)\f$, the projection is a symmetric
 * Gauss-Seidel sweep on \f$DC^{-1}D^Tq = Dz - b_\pi\f$, with \f$z \gets z - C^{-1}D^Tq\f$ and
 * \f$\pi \gets \pi + \tau q\f$. Updating z vertex by vertex saves storing that matrix. */
#include "smoother/parts/seam.h"
#include "smoother/parts/sweep.h"

void projection_step(const Level *level, Direction direction, const Real *b, Real *x) {
  sweep(level, NODES, direction, b, x);
  sweep(level, VERTICES, FORWARD, b, x);
  sweep(level, VERTICES, BACKWARD, b, x);
}

#ifndef SINGLE_PRECISION

/** By measurement: 0.6 to 1 differ by at most two iterations on the meshes tried. */
#define PRESSURE_DAMPING(width) ((width) == 4 ? 0.7 : 0.9)

static bool projection_prepare(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  const Size points = (Size)kkt->nodes + kkt->vertices;
  level->data = POOL_NEW(pool, double, 2 * points * diagonals_factors(kkt));
  if (!node_list_build(pool, kkt->nodes, &level->space.nodes, &level->node_list) ||
      !schedule_build(pool, &kkt->velocity, WRITES_DIAGONAL, &level->node_order) ||
      !schedule_build(pool, &kkt->divergence, WRITES_COLUMNS, &level->vertex_order))
    return false;
  diagonals_invert(kkt, level->data);
  if (!(level->tau > 0))
    level->tau = PRESSURE_DAMPING(kkt->width);
  return seam_prepare(pool, level);
}

const Smoother projection_smoother = {
    .name = "projection",
    .summary = "Gauss-Seidel on the velocity, then a projection towards zero divergence",
    .prepare = projection_prepare,
    .step = projection_step,
    .vectors = 0.7,
    .damped = true,
    .distributed = true,
    .algebraic = true};

#endif
