/** @file
 * Building the hierarchy. */
#include "cycle/multigrid.h"

#ifdef __FRAMAC__
#include "verify/cycle/check.acsl"
#endif

int multigrid_coarsest(CycleShape shape, int finest) {
  return shape == CYCLE_TWO_GRID && finest > 0 ? finest - 1 : 0;
}

/** Whether the transfers fit their levels, on those that are small enough to check. */
/*@ requires transfers_allocated(multigrid);
    assigns \nothing;
    ensures math: \result <==> transfers_fit(multigrid, multigrid->finest); */
static bool check_transfers(const Multigrid *multigrid) {
  /*@ loop invariant multigrid->coarsest <= k <= multigrid->finest && transfers_fit(multigrid, k);
      loop assigns k;
      loop variant multigrid->finest - k; */
  for (int k = multigrid->coarsest; k < multigrid->finest; k++) {
    const Grid *above = &multigrid->grid[k + 1];
    if (above->level.kkt.nodes <= CHECKED_NODES &&
        !transfer_is_valid(&above->transfer, &multigrid->grid[k].level.kkt, &above->level.kkt))
      return false;
  }
  return true;
}

static bool build_grid(Pool *pool, const Problem *problem, const Family *family, int k,
                       Multigrid *multigrid) {
  Grid *grid = &multigrid->grid[k];
  Level *level = &grid->level;
  *grid = (Grid){.level.space = family_space(family, k)};
  if (!kkt_build(pool, problem, family, k, &level->kkt) ||
      !weights_build(pool, &level->kkt, &level->weights))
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
  multigrid->coarsest = coarsest;
  multigrid->finest = problem->level;
  for (int k = problem->level; k >= coarsest; k--)
    if (!build_grid(pool, problem, family, k, multigrid))
      return false;
  return check_transfers(multigrid) ||
         error_set(pool->error, STOKESMG_FAILED, "the transfers do not fit the levels");
}

bool multigrid_prepare(Pool *pool, const CycleOptions *options, Multigrid *multigrid) {
  multigrid->options = *options;
  for (int k = multigrid->coarsest + 1; k <= multigrid->finest; k++) {
    Level *level = &multigrid->grid[k].level;
    level->tau = options->tau;
    level->context = options->smoother->context;
    if (options->smoother->prepare && !options->smoother->prepare(pool, level))
      return false;
  }
  return true;
}

bool multigrid_build(Pool *pool, const Problem *problem, const Family *family,
                     const CycleOptions *options, int coarsest, Multigrid *multigrid) {
  if (!multigrid_build_levels(pool, problem, family, coarsest, multigrid) ||
      !multigrid_prepare(pool, options, multigrid))
    return false;
  const Level *bottom = &multigrid->grid[coarsest].level;
  return direct_build(pool, problem->domain, &bottom->kkt, &bottom->weights, &multigrid->direct);
}
