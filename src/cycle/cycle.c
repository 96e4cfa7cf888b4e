/** @file
 * The cycles of the paper's section 3, and full multigrid. */
#include "cycle/multigrid.h"
#include "linalg/vector.h"

// provers: folded,directed,folded_algebra
#ifdef __FRAMAC__
#include "verify/cycle/cycle.acsl"
#endif

/*@ requires grid_ok(multigrid, k) && k > multigrid->coarsest && suits(multigrid, k, b, x);
    assigns VECTOR(LEVEL(multigrid, k), x), SCRATCH(LEVEL(multigrid, k)), LEVEL(multigrid, k)->data[ANY];
    ensures is_default_cycle(multigrid, k, b, x) ==> stays{Pre, Post}(LEVEL(multigrid, k), b, x); */
static void smooth(const Multigrid *multigrid, int k, Direction direction, const Real *b, Real *x) {
  const CycleOptions *options = &multigrid->options;
  const Size steps =
      (Size)(direction == FORWARD ? options->pre : options->post) + multigrid->grid[k].more_steps;
  /*@ loop invariant 0 <= step;
      loop invariant is_default_cycle(multigrid, k, b, x) ==> stays{Pre, Here}(LEVEL(multigrid, k), b, x);
      loop assigns step, VECTOR(LEVEL(multigrid, k), x), SCRATCH(LEVEL(multigrid, k)), LEVEL(multigrid, k)->data[ANY];
      loop variant steps - step; */
  for (Size step = 0; step < steps; step++)
    smoother_step(options->smoother, &multigrid->grid[k].level, direction, b, x);
}

/** Restricts the residual in `scratch` to the right-hand side of the level below. */
/*@ requires grid_ok(multigrid, k) && k > multigrid->coarsest;
    assigns SCRATCH(LEVEL(multigrid, k)), multigrid->grid[k - 1].b[ANY], multigrid->grid[k - 1].x[ANY];
    ensures start: all_zero(multigrid->grid[k - 1].x, LEVEL(multigrid, k - 1)->kkt.size);
    ensures zero: is_plain_grid(multigrid, k) && is_plain_grid(multigrid, k - 1) &&
      \old(all_zero(LEVEL(multigrid, k)->scratch, LEVEL(multigrid, k)->kkt.size)) ==>
        \forall integer v; is_visit(v) ==>
          rests(LEVEL(multigrid, k - 1), multigrid->grid[k - 1].b, multigrid->grid[k - 1].x); */
static void descend(const Multigrid *multigrid, int k) {
  const Grid *grid = &multigrid->grid[k];
  const Grid *below = &multigrid->grid[k - 1];
  /*@ assert all_zero(grid->level.scratch, grid->level.kkt.size) ==>
        is_zero_vector(&grid->level.kkt, grid->level.scratch); */
  transfer_restrict(&grid->transfer, &below->level.kkt, &grid->level.kkt, grid->level.scratch,
                    below->b);
  vector_zero(below->level.kkt.size, below->x);
  //@ assert is_zero_vector(&below->level.kkt, below->x);
  /*@ assert is_plain_grid(multigrid, k) && is_plain_grid(multigrid, k - 1) &&
        all_zero{Pre}(grid->level.scratch, grid->level.kkt.size) ==>
          all_zero(below->b, below->level.kkt.size); */
}

/** Adds the solution of the level below to x. */
/*@ requires level: grid_ok(multigrid, k) && k > multigrid->coarsest && writable(x, LEVEL(multigrid, k)->kkt.size);
    requires apart: receives(&multigrid->grid[k].transfer, multigrid->grid[k - 1].x, x);
    assigns VECTOR(LEVEL(multigrid, k), x);
    ensures \old(all_zero(multigrid->grid[k - 1].x, LEVEL(multigrid, k - 1)->kkt.size)) ==>
      \forall double *p; *p == \old(*p); */
static void ascend(const Multigrid *multigrid, int k, Real *x) {
  const Grid *grid = &multigrid->grid[k];
  const Grid *below = &multigrid->grid[k - 1];
  //@ assert all_zero(below->x, below->level.kkt.size) ==> is_zero_vector(&below->level.kkt, below->x);
  transfer_embed(&grid->transfer, &below->level.kkt, &grid->level.kkt, below->x, x);
  //@ assert all_zero{Pre}(below->x, below->level.kkt.size) ==> keeps_all{Pre, Here}(x, grid->level.kkt.size);
}

/** The residual, in `scratch`. */
/*@ requires grid_ok(multigrid, k) && suits(multigrid, k, b, x);
    assigns SCRATCH(LEVEL(multigrid, k));
    ensures AT_REST ==> all_zero(LEVEL(multigrid, k)->scratch, LEVEL(multigrid, k)->kkt.size); */
static void find_defect(const Multigrid *multigrid, int k, const Real *b, const Real *x) {
  const Level *level = &multigrid->grid[k].level;
  //@ assert AT_REST ==> is_plain_grid(multigrid, k) && is_solution(&level->kkt, b, x);
  kkt_residual(&level->kkt, b, x, level->scratch);
}

/*@ requires grid_ok(multigrid, k) && suits(multigrid, k, b, x) && k == multigrid->coarsest;
    assigns VECTOR(LEVEL(multigrid, k), x), SCRATCH(LEVEL(multigrid, k)), multigrid->direct.work[ANY];
    ensures is_default_cycle(multigrid, k, b, x) ==> stays{Pre, Post}(LEVEL(multigrid, k), b, x); */
static void solve_exactly(const Multigrid *multigrid, int k, const Real *b, Real *x) {
  const Level *level = &multigrid->grid[k].level;
  find_defect(multigrid, k, b, x);
  direct_add_solution(&multigrid->direct, &level->kkt, level->scratch, x);
  //@ assert AT_REST ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert AT_REST ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert AT_REST ==> KEEPS_INPUTS(level, Pre);
}

void multigrid_cycle(const Multigrid *multigrid, int k, const Real *b, Real *x) {
  if (k == multigrid->coarsest) {
    solve_exactly(multigrid, k, b, x);
    return;
  }
  const Grid *below = &multigrid->grid[k - 1];
  const int visits = multigrid->options.shape == CYCLE_W && k - 1 > multigrid->coarsest ? 2 : 1;
  smooth(multigrid, k, FORWARD, b, x);
  //@ ghost Smoothed:;
  find_defect(multigrid, k, b, x);
  descend(multigrid, k);
  //@ ghost Descended:;
  //@ assert keeps_outside{Smoothed, Here}(multigrid, k);
  //@ assert AT_REST ==> is_plain_grid(multigrid, k) && is_plain_grid(multigrid, k - 1);
  //@ assert AT_REST ==> is_default_cycle(multigrid, k - 1, below->b, below->x);
  /*@ loop invariant 0 <= visit <= visits;
      loop invariant \forall integer v; is_visit(v) && AT_REST ==>
        rests(&below->level, below->b, below->x);
      loop invariant AT_REST ==> all_zero(below->x, below->level.kkt.size);
      loop assigns visit, BELOW(multigrid, k);
      loop variant visits - visit; */
  for (int visit = 0; visit < visits; visit++) {
    //@ assert is_visit(visit);
    multigrid_cycle(multigrid, k - 1, below->b, below->x);
  }
  //@ assert keeps_outside{Descended, Here}(multigrid, k);
  //@ assert keeps_outside{Smoothed, Here}(multigrid, k);
  //@ assert AT_REST ==> KEEPS_INPUTS(LEVEL(multigrid, k), Smoothed);
  //@ assert AT_REST ==> stays{Pre, Here}(LEVEL(multigrid, k), b, x);
  //@ ghost Solved:;
  ascend(multigrid, k, x);
  //@ assert AT_REST ==> KEEPS_INPUTS(LEVEL(multigrid, k), Solved);
  //@ assert AT_REST ==> stays{Pre, Here}(LEVEL(multigrid, k), b, x);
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
