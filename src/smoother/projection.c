/** @file
 * The smoother of the fast method: Gauss-Seidel on the velocity, between two projections towards
 * zero divergence. With \f$C = \mathrm{diag}(K + i\beta M)\f$, a projection is a Gauss-Seidel sweep
 * on \f$DC^{-1}D^Tq = Dz - b_\pi\f$, with \f$z \gets z - C^{-1}D^Tq\f$ and
 * \f$\pi \gets \pi + \tau q\f$. Updating z vertex by vertex saves storing that matrix.
 *
 * Where cells are flat, exact solves on patches take the place of the projections. They come before
 * the second, which repairs the divergence that they leave at their rims. */
#include "linalg/schedule_check.h"
#include "smoother/exact/rim.h"
#include "smoother/parts/hard_spots.h"
#include "smoother/parts/seam.h"
#include "smoother/parts/sweep.h"

// provers: folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/rest.acsl"
#endif

/** The three sweeps of a step, at the hard spots only. */
/*@ requires can_step(level, b, x) && projection_ready(level) && has_hard_spots(level);
    assigns VECTOR(level, x);
    ensures alone(&level->kkt) ==> stays{Pre, Post}(level, b, x); */
static void smooth_hard_spots(const Level *level, const Real *b, Real *x) {
  /*@ loop invariant alone(&level->kkt) ==> stays{Pre, Here}(level, b, x);
      loop assigns left, VECTOR(level, x);
      loop variant left; */
  for (int left = level->further_steps; left > 0; left--) {
    sweep(level, &level->hard_spots, VERTICES, FORWARD, b, x);
    sweep(level, &level->hard_spots, NODES, FORWARD, b, x);
    sweep(level, &level->hard_spots, VERTICES, BACKWARD, b, x);
  }
}

/* By measurement: turning the nodes' order round saves up to one iteration in 2D, and costs half of
 * one in 3D. */
void projection_step(const Level *level, Direction direction, const Real *b, Real *x) {
  if (level->hard_spots.vertices.visit)
    smooth_hard_spots(level, b, x);
  sweep(level, &level->tour, VERTICES, FORWARD, b, x);
  sweep(level, &level->tour, NODES, level->kkt.width == 4 ? direction : FORWARD, b, x);
  //@ ghost Relaxed:;
  patches_solve(&level->patches, &level->kkt, direction == FORWARD, b, x);
  //@ assert is_plain(level) ==> KEEPS_INPUTS(level, Relaxed);
  sweep(level, &level->tour, VERTICES, BACKWARD, b, x);
}

#ifndef SINGLE_PRECISION

/** By measurement. More gains up to one iteration where the mass term rules, but loses many on flat
 * cells and with separate masses. */
#define PRESSURE_DAMPING 0.7

/** Over-relaxation helps where the stiffness rules, and harms where the mass does. So in 3D the mass
 * counts this many times in C, by measurement. */
#define MASS_WEIGHT_3D 1.4

/** A sweep passes over a vertex whose inverse diagonal is zero. A level that processes share gets
 * no patches, since they would cross the seams. */
static bool prepare_patches(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  const Size numbers = 2 * (Size)diagonals_factors(kkt);
  const bool done = (!level->space.topology || kkt->node_halo ||
                     clusters_find(pool, &level->space, level->patch_reach, &level->clusters)) &&
                    patches_build(pool, kkt, &level->weights, &level->clusters, &level->patches);
  for (Index i = 0; done && i < level->patches.count; i++) {
    const Patch *patch = &level->patches.patch[i];
    for (Index k = 0; k < patch->vertices; k++)
      vector_zero(numbers,
                  level->data + numbers * ((Size)kkt->nodes + patch->point[patch->nodes + k]));
  }
  if (done)
    rim_damp(&level->patches, kkt, numbers, level->data + numbers * kkt->nodes);
  return done;
}

static bool order_sweep(Pool *pool, const Level *level, const Sparse *matrix, Writes writes,
                        Schedule *order) {
  return schedule_build(pool, matrix, writes, order) &&
         (!level->is_checked || schedule_check(pool, matrix, writes, order));
}

static bool projection_prepare(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  const Size points = (Size)kkt->nodes + kkt->vertices;
  level->data = POOL_NEW(pool, double, 2 * points * diagonals_factors(kkt));
  if (!tour_build(pool, kkt, &level->space.nodes, &level->tour) ||
      !order_sweep(pool, level, &kkt->velocity, WRITES_DIAGONAL, &level->node_order) ||
      !order_sweep(pool, level, &kkt->divergence, WRITES_COLUMNS, &level->vertex_order))
    return false;
  Kkt weighted = *kkt;
  weighted.beta *= kkt->width == 4 ? 1 : MASS_WEIGHT_3D;
  diagonals_invert(&weighted, level->data);
  if (!(level->tau > 0))
    level->tau = PRESSURE_DAMPING;
  return prepare_patches(pool, level) && hard_spots_find(pool, level) && seam_prepare(pool, level);
}

const Smoother projection_smoother = {
    .name = "projection",
    .summary = "Gauss-Seidel on the velocity, between projections towards zero divergence",
    .prepare = projection_prepare,
    .step = projection_step,
    .vectors = 0.7,
    .damped = true,
    .distributed = true,
    .algebraic = true};

#endif
