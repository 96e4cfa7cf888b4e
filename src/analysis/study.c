#include "analysis/study.h"

#include "linalg/vector.h"
#include "solver/memory.h"

/** What a study holds besides factors and Arnoldi's basis is about a solve's and these vectors. */
enum { EXTRA_VECTORS = 16 };

static bool fits_memory(Error *error, const Problem *problem) {
  const Method plain = {.cycle = {&normal_smoother, .shape = CYCLE_V}};
  const double size = memory_vector_size(&problem->domain->topology, problem->level);
  return memory_check(error, problem->level,
                      memory_estimate(problem, &plain) + EXTRA_VECTORS * size * sizeof(double));
}

static void take_roots(const Study *study) {
  const Kkt *kkt = &study->level->kkt;
  for (Size k = 0; k < study->size; k++) {
    study->inverse_root[k] = sqrt(weights_inverse_at(kkt, &study->level->weights, k / 2));
    study->root[k] = study->inverse_root[k] > 0 ? 1 / study->inverse_root[k] : 0;
  }
  for (Size vertex = 0; vertex < kkt->vertices; vertex++)
    study->gauge.volume[vertex] = pow(study->root[kkt->pressures + 2 * vertex], 2);
}

Study *study_open(Pool *pool, const Problem *problem, Effort effort) {
  const int level = problem->level;
  Study *study = fits_memory(pool->error, problem) ? POOL_NEW(pool, Study, 1) : NULL;
  if (!study || !family_build(pool, &problem->domain->topology, level, &study->family) ||
      !multigrid_build_levels(pool, problem, &study->family,
                              multigrid_coarsest(CYCLE_TWO_GRID, level), &study->multigrid) ||
      !multigrid_weigh(pool, problem_beta(problem), &study->multigrid) ||
      !gauge_build(pool, problem->domain, &study->family, level, &study->gauge))
    return NULL;
  study->pool = pool;
  study->problem = problem;
  study->effort = effort;
  study->level = &study->multigrid.grid[level].level;
  study->size = study->level->kkt.size;
  study->root = POOL_NEW(pool, double, study->size);
  study->inverse_root = POOL_NEW(pool, double, study->size);
  study->x = POOL_NEW(pool, double, study->size);
  study->b = POOL_NEW(pool, double, study->size);
  if (!study->b)
    return NULL;
  take_roots(study);
  return study;
}

void study_scale(const Study *study, const double *factor, const double *x, double *y) {
  SIMD
  for (Size k = 0; k < study->size; k++)
    y[k] = factor[k] * x[k];
}

void study_noise(const Study *study, unsigned seed, double *y) {
  real_noise(study->size, seed, y);
  for (Size k = 0; k < study->size; k++)
    y[k] = study->root[k] > 0 ? y[k] : 0;
}

void study_conjugate(const Study *study, double *y) {
  for (Size k = 1; k < study->size; k += 2)
    y[k] = -y[k];
}

void study_project(const Study *study, double *y) {
  study_scale(study, study->inverse_root, y, y);
  gauge_remove_mean(&study->gauge, y + study->level->kkt.pressures);
  study_scale(study, study->root, y, y);
}

void study_apply(const Study *study, double *y) {
  study_scale(study, study->inverse_root, y, study->x);
  kkt_apply(&study->level->kkt, study->x, y);
  study_scale(study, study->inverse_root, y, y);
}

void study_apply_adjoint(const Study *study, double *y) {
  study_conjugate(study, y);
  study_apply(study, y);
  study_conjugate(study, y);
}

/* Nested dissection takes n^(3/2) operations and n log n entries in 2D, n^2 and n^(4/3) in 3D. The
 * factors are fitted to UMFPACK on one core. */
Gap study_afford_factors(const Study *study, Size order) {
  const double n = (double)order;
  const bool flat = study->level->kkt.width == 4;
  const double seconds = flat ? 1.2e-7 * n * sqrt(n) : 1.2e-8 * n * n;
  const double bytes = n * (flat ? 280 * log2(n) : 850 * cbrt(n));
  if (bytes > memory_available() / 3) // Up to three are alive at once.
    return GAP_MEMORY;
  return 2 * seconds < effort_seconds(&study->effort) ? GAP_NONE : GAP_TIME;
}

static Gap factor_once(const Study *study, const Level *level, Direct *direct) {
  if (direct->work)
    return study->pool->error->status == STOKESMG_OK ? GAP_NONE : GAP_MEMORY;
  const Gap gap = study_afford_factors(study, level->kkt.size / 2);
  if (gap != GAP_NONE)
    return gap;
  return direct_build(study->pool, study->problem->domain, &level->kkt, &level->weights, direct)
             ? GAP_NONE
             : GAP_MEMORY;
}

Gap study_factor_fine(Study *study) {
  return factor_once(study, study->level, &study->fine);
}

Gap study_factor_coarse(Study *study) {
  const int level = study->problem->level;
  return level > 0 ? factor_once(study, &study->multigrid.grid[level - 1].level, &study->coarse)
                   : GAP_NO_COARSE_LEVEL;
}

/** Sets b to the right-hand side that y stands for, and x to zero. */
static void begin_solve(const Study *study, double *y) {
  study_project(study, y);
  study_scale(study, study->root, y, study->b);
  vector_zero(study->size, study->x);
}

static void end_solve(const Study *study, double *y) {
  study_scale(study, study->root, study->x, y);
  study_project(study, y);
}

void study_solve(const Study *study, double *y) {
  begin_solve(study, y);
  direct_add_solution(&study->fine, &study->level->kkt, study->b, study->x);
  end_solve(study, y);
}

void study_solve_coarse(const Study *study, double *y) {
  const Grid *grid = &study->multigrid.grid[study->problem->level];
  const Grid *below = grid - 1;
  begin_solve(study, y);
  transfer_restrict(&grid->transfer, &below->level.kkt, &grid->level.kkt, study->b, below->b);
  vector_zero(below->level.kkt.size, below->x);
  direct_add_solution(&study->coarse, &below->level.kkt, below->b, below->x);
  transfer_embed(&grid->transfer, &below->level.kkt, &grid->level.kkt, below->x, study->x);
  end_solve(study, y);
}
