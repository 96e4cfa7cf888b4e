/** @file
 * Building the hierarchy. */
#include "cycle/multigrid.h"

#include "coarsen/galerkin.h"

#ifdef __FRAMAC__
#include "verify/cycle/check.acsl"
#endif

int multigrid_coarsest(CycleShape shape, int finest) {
  return shape == CYCLE_TWO_GRID && finest > 0 ? finest - 1 : 0;
}

/** Whether the checkers run on a level: on request, or if it is small or algebraic. */
/*@ requires \valid_read(multigrid) && \valid_read(level);
    assigns \nothing;
    ensures \result <==> is_checked(multigrid, level); */
static bool is_checked(const Multigrid *multigrid, const Level *level) {
  return multigrid->check_all || level->kkt.nodes <= CHECKED_NODES || !level->space.topology;
}

/** Whether the transfers fit their levels, on those that are checked. */
/*@ requires transfers_allocated(multigrid);
    assigns \nothing;
    ensures math: \result <==> transfers_fit(multigrid, multigrid->finest); */
static bool check_transfers(const Multigrid *multigrid) {
  /*@ loop invariant multigrid->coarsest <= k <= multigrid->finest && transfers_fit(multigrid, k);
      loop assigns k;
      loop variant multigrid->finest - k; */
  for (int k = multigrid->coarsest; k < multigrid->finest; k++) {
    const Grid *above = &multigrid->grid[k + 1];
    if (is_checked(multigrid, &above->level) &&
        !transfer_is_valid(&above->transfer, &multigrid->grid[k].level.kkt, &above->level.kkt))
      return false;
  }
  return true;
}

static bool build_grid(Pool *pool, const Problem *problem, const Family *family, int k,
                       Multigrid *multigrid) {
  Grid *grid = &multigrid->grid[k];
  Level *level = &grid->level;
  *grid = (Grid){.level.space = family->space[k]};
  if (!kkt_build(pool, problem, family, k, &level->kkt))
    return false;
  if (k == multigrid->finest) {
    level->scratch = POOL_NEW(pool, double, level->kkt.size);
  } else {
    level->scratch = multigrid_top(multigrid)->scratch;
    grid->x = POOL_NEW(pool, double, level->kkt.size);
    grid->b = POOL_NEW(pool, double, level->kkt.size);
  }
  return pool->error->status == STOKESMG_OK &&
         (k == multigrid->coarsest || transfer_build(pool, family, k, &grid->transfer));
}

bool multigrid_build_levels(Pool *pool, const Problem *problem, const Family *family, int coarsest,
                            Multigrid *multigrid) {
  multigrid->check_all = problem->check_all;
  multigrid->coarsest = coarsest;
  multigrid->finest = problem->level;
  for (int k = problem->level; k >= coarsest; k--)
    if (!build_grid(pool, problem, family, k, multigrid))
      return false;
  return check_transfers(multigrid) ||
         error_set(pool->error, STOKESMG_FAILED, "the transfers do not fit the levels");
}

bool multigrid_weigh(Pool *pool, double beta, Multigrid *multigrid) {
  for (int k = multigrid->finest; k >= multigrid->coarsest; k--) {
    Level *level = &multigrid->grid[k].level;
    level->kkt.beta = beta;
    if (!weights_build(pool, &level->kkt, &level->weights))
      return false;
  }
  return true;
}

bool multigrid_prepare(Pool *pool, const CycleOptions *options, Multigrid *multigrid) {
  multigrid->options = *options;
  for (int k = multigrid->finest; k > multigrid->coarsest; k--) {
    Level *level = &multigrid->grid[k].level;
    level->tau = options->tau;
    level->patch_reach = multigrid->patch_reach;
    level->is_checked = is_checked(multigrid, level);
    level->patches = (Patches){0};
    level->clusters = (Clusters){0};
    level->context = options->smoother->context;
    if (!level->space.topology &&
        !clusters_inherit(pool, &multigrid->grid[k + 1].level.clusters,
                          &multigrid->grid[k + 1].transfer.restrict_pressure, &level->clusters))
      return false;
    if (options->smoother->prepare && !options->smoother->prepare(pool, level))
      return false;
  }
  return true;
}

/** The masses of a level are the Galerkin product of those above, wherever a region's rim lies. */
static bool give_masses(Pool *pool, const Sparse *masses, int k, Multigrid *multigrid) {
  Level *level = &multigrid->grid[k].level;
  level->kkt.masses = masses ? *masses : (Sparse){0};
  if (masses && k < multigrid->finest) {
    const Grid *above = &multigrid->grid[k + 1];
    const Galerkin factors = {&above->transfer.restrict_velocity, &above->level.kkt.masses,
                              &above->transfer.embed_velocity, .diagonal_first = true};
    if (!galerkin_product(pool, factors, &level->kkt.masses))
      return false;
  }
  return !masses || !is_checked(multigrid, level) || kkt_is_valid(&level->kkt) ||
         error_set(pool->error, STOKESMG_FAILED, "the masses do not fit level %d", k);
}

bool multigrid_tune(Pool *pool, const Domain *domain, double beta, const Sparse *masses,
                    const CycleOptions *options, Multigrid *multigrid) {
  for (int k = multigrid->finest; k >= multigrid->coarsest; k--)
    if (!give_masses(pool, masses, k, multigrid))
      return false;
  const Level *bottom = &multigrid->grid[multigrid->coarsest].level;
  return multigrid_weigh(pool, beta, multigrid) && multigrid_prepare(pool, options, multigrid) &&
         direct_build(pool, bottom->space.topology ? domain : NULL, &bottom->kkt, &bottom->weights,
                      &multigrid->direct);
}

bool multigrid_build(Pool *pool, const Problem *problem, const Family *family,
                     const CycleOptions *options, int coarsest, Multigrid *multigrid) {
  return multigrid_build_levels(pool, problem, family, coarsest, multigrid) &&
         multigrid_tune(pool, problem->domain, problem_beta(problem), NULL, options, multigrid);
}
