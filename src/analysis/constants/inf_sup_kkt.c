/** @file
 * The squares of the constants of (A1a) are the extreme eigenvalues of \f$Y^{-1}Z^HY^{-1}Z\f$. */
#include "analysis/constants/inf_sup.h"

#include "analysis/constants/energy.h"
#include "analysis/eigen/spectrum.h"
#include "linalg/vector.h"

/** The two blocks of Y. The Schur complement is inverted by solving a Stokes problem with A. */
typedef struct {
  const Study *study;
  Energy velocity;
  Kkt stokes;
  Direct direct;
} Blocks;

static bool factor_blocks(Pool *pool, Blocks *blocks) {
  const Level *level = blocks->study->level;
  const Sparse *parts = &level->kkt.velocity;
  double *sum = POOL_NEW(pool, double, 2 * (Size)parts->entry_count);
  if (!sum)
    return false;
  for (Size k = 0; k < 2 * (Size)parts->entry_count; k += 2)
    sum[k + STIFFNESS] = parts->value[k + STIFFNESS] + level->kkt.beta * parts->value[k + MASS];
  blocks->stokes = level->kkt;
  blocks->stokes.velocity.value = sum;
  const bool done =
      energy_factor(pool, parts, level->kkt.fixed, 1, level->kkt.beta, &blocks->velocity) &&
      direct_build(pool, blocks->study->problem->domain, &blocks->stokes, &level->weights,
                   &blocks->direct);
  blocks->direct.passes = 1; // A spurious pressure must show as a zero, not be filtered out.
  return done;
}

static void project(const void *context, double *y) {
  const Blocks *blocks = context;
  study_project(blocks->study, y);
}

/** \f$y \gets QW^{1/2}Y^{-1}W^{1/2}Qy\f$. */
static void solve_blocks(const void *context, double *y) {
  const Blocks *blocks = context;
  const Study *study = blocks->study;
  const Size pressures = blocks->stokes.pressures;
  study_project(study, y);
  study_scale(study, study->root, y, y);
  vector_zero(study->size, study->x);
  vector_zero(study->size, study->b);
  real_combine(study->size - pressures, -1, y + pressures, 0, study->b + pressures);
  direct_add_solution(&blocks->direct, &blocks->stokes, study->b, study->x);
  vector_copy(study->size - pressures, study->x + pressures, y + pressures);
  energy_solve(&blocks->velocity, blocks->stokes.width, y);
  study_scale(study, study->root, y, y);
  study_project(study, y);
}

static void apply_square(const void *context, double *y) {
  const Blocks *blocks = context;
  study_apply(blocks->study, y);
  solve_blocks(blocks, y);
  study_apply_adjoint(blocks->study, y);
}

Extremes inf_sup_kkt(const Study *study) {
  Pool pool = {.error = study->pool->error};
  Blocks blocks = {.study = study};
  const Operator pencil = {study->size, &blocks, apply_square, .solve = solve_blocks,
                           .confine = project};
  Gap gap = study_afford_factors(study, study->size / 2);
  if (gap == GAP_NONE && !factor_blocks(&pool, &blocks))
    gap = GAP_MEMORY;
  const Extremes squares = gap == GAP_NONE ? spectrum_extremes(&study->effort, &pencil, END_BOTH)
                                           : (Extremes){figure_missing(gap), figure_missing(gap)};
  pool_free(&pool);
  return (Extremes){figure_root(squares.least), figure_root(squares.most)};
}
