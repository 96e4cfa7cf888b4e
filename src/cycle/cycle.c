/** @file
 * The cycles of the paper's section 3, and full multigrid. */
#include "cycle/multigrid.h"
#include "linalg/vector.h"

/*@ requires grid_ok(multigrid, k) && k > multigrid->coarsest && suits(multigrid, k, b, x);
    assigns VECTOR(LEVEL(multigrid, k), x), SCRATCH(LEVEL(multigrid, k)), LEVEL(multigrid, k)->data[ANY]; */
static void smooth(const Multigrid *multigrid, int k, Direction direction, const Real *b, Real *x) {
  const CycleOptions *options = &multigrid->options;
  const int steps = direction == FORWARD ? options->pre : options->post;
  /*@ loop invariant 0 <= step;
      loop assigns step, VECTOR(LEVEL(multigrid, k), x), SCRATCH(LEVEL(multigrid, k)), LEVEL(multigrid, k)->data[ANY];
      loop variant steps - step; */
  for (int step = 0; step < steps; step++)
    smoother_step(options->smoother, &multigrid->grid[k].level, direction, b, x);
}

/** Restricts the residual in `scratch` to the right-hand side of the level below. */
/*@ requires grid_ok(multigrid, k) && k > multigrid->coarsest;
    assigns SCRATCH(LEVEL(multigrid, k)), multigrid->grid[k - 1].b[ANY], multigrid->grid[k - 1].x[ANY]; */
static void descend(const Multigrid *multigrid, int k) {
  const Grid *grid = &multigrid->grid[k];
  const Grid *below = &multigrid->grid[k - 1];
  transfer_restrict(&grid->transfer, &below->level.kkt, &grid->level.kkt, grid->level.scratch,
                    below->b);
  vector_zero(below->level.kkt.size, below->x);
}

/** Adds the solution of the level below to x. */
/*@ requires grid_ok(multigrid, k) && k > multigrid->coarsest && writable(x, LEVEL(multigrid, k)->kkt.size);
    requires receives(&multigrid->grid[k].transfer, multigrid->grid[k - 1].x, x);
    assigns VECTOR(LEVEL(multigrid, k), x); */
static void ascend(const Multigrid *multigrid, int k, Real *x) {
  const Grid *grid = &multigrid->grid[k];
  const Grid *below = &multigrid->grid[k - 1];
  transfer_embed(&grid->transfer, &below->level.kkt, &grid->level.kkt, below->x, x);
}

void multigrid_cycle(const Multigrid *multigrid, int k, const Real *b, Real *x) {
  const Level *level = &multigrid->grid[k].level;
  if (k == multigrid->coarsest) {
    kkt_residual(&level->kkt, b, x, level->scratch);
    direct_add_solution(&multigrid->direct, &level->kkt, level->scratch, x);
    return;
  }
  const Grid *below = &multigrid->grid[k - 1];
  const int visits = multigrid->options.shape == CYCLE_W && k - 1 > multigrid->coarsest ? 2 : 1;
  smooth(multigrid, k, FORWARD, b, x);
  kkt_residual(&level->kkt, b, x, level->scratch);
  descend(multigrid, k);
  /*@ loop invariant 0 <= visit <= visits;
      loop assigns visit, WORKSPACE(multigrid, k);
      loop variant visits - visit; */
  for (int visit = 0; visit < visits; visit++)
    multigrid_cycle(multigrid, k - 1, below->b, below->x);
  ascend(multigrid, k, x);
  smooth(multigrid, k, BACKWARD, b, x);
}

/** Full multigrid on level k, from x = 0. */
/*@ requires can_cycle(multigrid, k, b, x);
    decreases k;
    assigns VECTOR(LEVEL(multigrid, k), x), WORKSPACE(multigrid, k); */
static void start_level(const Multigrid *multigrid, int k, const Real *b, Real *x) {
  const Level *level = &multigrid->grid[k].level;
  if (k > multigrid->coarsest) {
    vector_copy(level->kkt.size, b, level->scratch);
    descend(multigrid, k);
    start_level(multigrid, k - 1, multigrid->grid[k - 1].b, multigrid->grid[k - 1].x);
    ascend(multigrid, k, x);
  }
  multigrid_cycle(multigrid, k, b, x);
}

void multigrid_start(const Multigrid *multigrid, const Real *b, Real *x) {
  vector_zero(multigrid_top(multigrid)->kkt.size, x);
  start_level(multigrid, multigrid->finest, b, x);
}
