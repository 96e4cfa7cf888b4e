/** @file
 * What the cycles and the iterations around them guarantee. */
#include "cycle/iteration.h"
#include "support/rig.h"

#include <criterion/criterion.h>
#include <math.h>
#include <omp.h>

Test(cycles, coarse_correction_leaves_no_coarse_residual) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 70, 5 - dim, 1e-4);
    const Level *level =
        rig_build(rig, &(CycleOptions){&normal_smoother, CYCLE_TWO_GRID, 0, 0, 0.1});
    const Grid *grid = &rig->multigrid.grid[5 - dim];
    const Level *coarse = &grid[-1].level;
    const double *zero = rig_zeros(rig, level->kkt.size);
    double *error = rig_random_vector(rig, &level->kkt);
    double norm[2];
    for (int after = 0; after < 2; after++) {
      kkt_apply(&level->kkt, error, level->scratch);
      transfer_restrict(&grid->transfer, &coarse->kkt, &level->kkt, level->scratch, grid[-1].b);
      norm[after] = norm_of_residual(&coarse->kkt, &coarse->weights, grid[-1].b);
      multigrid_cycle(&rig->multigrid, 5 - dim, zero, error);
    }
    cr_expect_lt(norm[1], 1e-7 * norm[0]);
    rig_free(rig);
  }
}

Test(cycles, a_transfer_fits_only_its_own_levels) {
  Rig *rig = rig_new(2, 70, 2, 1e-4);
  const Level *top = rig_build(rig, &(CycleOptions){&normal_smoother, CYCLE_V, 1, 1, 0.1});
  const Grid *grid = rig->multigrid.grid;
  const Transfer *transfer = &grid[2].transfer;
  cr_expect(transfer_is_valid(transfer, &grid[1].level.kkt, &top->kkt));
  cr_expect_not(transfer_is_valid(transfer, &grid[0].level.kkt, &top->kkt));
  transfer->restrict_pressure.row[0].base += top->kkt.vertices;
  cr_expect_not(transfer_is_valid(transfer, &grid[1].level.kkt, &top->kkt));
  rig_free(rig);
}

static Solution solve_with(Rig *rig, const Method *method, Outcome expected) {
  Solution solution;
  cr_assert_eq(solve_problem(&rig->pool, &rig->problem, method, &solution), expected == CONVERGED,
               "%s", rig->error.message);
  cr_assert_eq(solution.history.outcome, expected, "%s", rig->error.message);
  return solution;
}

Test(cycles, every_shape_and_split_of_steps_finds_the_same_solution) {
  Rig *rig = rig_new(2, 71, 3, 1e-3);
  const Solution direct = rig_solve(rig, "direct", 1e-12);
  const Size size = 2 * (2 * (Size)direct.space.nodes.count + direct.space.vertices.count);
  Method method;
  cr_assert(method_preset("paper", &method));
  method.tolerance = 1e-11;
  for (CycleShape shape = CYCLE_TWO_GRID; shape <= CYCLE_W; shape++)
    for (int pre = 0; pre <= 8; pre += 4) {
      method.cycle = (CycleOptions){&normal_smoother, shape, pre, 8 - pre, 0};
      cr_expect_lt(rig_distance(size, solve_with(rig, &method, CONVERGED).x, direct.x), 1e-8);
    }
  rig_free(rig);
}

Test(cycles, the_krylov_method_never_lets_the_residual_grow) {
  Rig *rig = rig_new(2, 72, 3, 1e-12);
  Method method;
  cr_assert(method_preset("paper", &method));
  method.tolerance = 1e-9;
  const History plain = solve_with(rig, &method, CONVERGED).history;
  method.krylov = true;
  const History krylov = solve_with(rig, &method, CONVERGED).history;
  cr_expect_gt(krylov.iterations, 32, "The test should pass a restart.");
  cr_expect_lt(krylov.iterations, plain.iterations);
  for (unsigned n = 1; n <= krylov.iterations; n++)
    cr_expect_leq(krylov.reduction[n], fmin(krylov.reduction[n - 1], plain.reduction[n]));
  rig_free(rig);
}

/** How long an iteration took, and its residuals. */
typedef struct {
  unsigned iterations;
  double reduction[41];
} Record;

/** The Krylov method from zero, for a random solution. `steps` sets the speed of the cycle. */
static Record iterate_with(bool is_sparing, int steps) {
  Rig *rig = rig_new(2, 0, 4, 1e-6);
  const Level *top =
      rig_build(rig, &(CycleOptions){&projection_smoother, CYCLE_V, steps, steps, 0});
  const Kkt *kkt = &top->kkt;
  double *b = rig_zeros(rig, kkt->size), *x = rig_zeros(rig, kkt->size),
         *r = rig_zeros(rig, kkt->size);
  kkt_apply(kkt, rig_random_vector(rig, kkt), b);
  Record record = {0};
  History history = {1e-9, 40, .reduction = record.reduction};
  const double square = norm_inner(kkt, &top->weights, b, b).re;
  const Iteration iteration = {
      &rig->multigrid, b, x, r, square, &history, .error = &rig->error, .is_sparing = is_sparing};
  cr_assert(iterate_krylov(&rig->pool, &iteration, 8));
  kkt_residual(kkt, b, x, r);
  cr_expect_leq(norm_inner(kkt, &top->weights, r, r).re, 1e-18 * square);
  rig_free(rig);
  record.iterations = history.iterations;
  return record;
}

Test(cycles, keeping_no_directions_costs_one_iteration_at_most_however_slow_the_cycle) {
  for (int steps = 1; steps <= 2; steps++) {
    const Record kept = iterate_with(false, steps), spared = iterate_with(true, steps);
    cr_expect_leq(spared.iterations, kept.iterations + 1);
    cr_expect_eq(spared.reduction[1], kept.reduction[1]);
    cr_expect_gt(spared.reduction[2], kept.reduction[2], "The second step has one direction less.");
  }
}

Test(cycles, the_fast_method_takes_at_most_eight_iterations) {
  for (int dim = 2; dim <= 3; dim++)
    for (int level = dim == 2 ? 3 : 2; level <= (dim == 2 ? 5 : 2); level++)
      for (int digits = 0; digits <= 12; digits += 2) {
        Rig *rig = rig_new(dim, 0, level, pow(0.1, digits));
        cr_expect_leq(rig_solve(rig, "fast", 1e-6).history.iterations, 8);
        rig_free(rig);
      }
}

Test(cycles, threads_change_no_bit) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 73, dim == 2 ? 5 : 3, 1e-6);
    omp_set_num_threads(1);
    const Solution one = rig_solve(rig, "fast", 1e-3);
    omp_set_num_threads(3);
    const Solution three = rig_solve(rig, "fast", 1e-3);
    cr_expect_eq(rig_distance((Size)2 * dim * one.space.nodes.count, three.x, one.x), 0);
    rig_free(rig);
  }
}

static void expect_early_stop(const char *preset, double tau, double tolerance, Outcome outcome) {
  Rig *rig = rig_new(2, 0, 3, 1);
  Method method;
  cr_assert(method_preset(preset, &method));
  method.cycle.tau = tau;
  method.tolerance = tolerance;
  const History history = solve_with(rig, &method, outcome).history;
  cr_expect_lt(history.iterations, outcome == DIVERGED ? 5U : 150U);
  cr_expect_eq(rig->error.status, STOKESMG_NOT_CONVERGED);
  if (outcome == STAGNATED)
    cr_expect_lt(history.reduction[history.iterations], 1e-12);
  rig_free(rig);
}

Test(cycles, divergence_and_stagnation_stop_early) {
  expect_early_stop("paper", 1, 1e-6, DIVERGED);
  expect_early_stop("fast", 100, 1e-6, DIVERGED);
  expect_early_stop("fast", 1e300, 1e-6, DIVERGED);
  expect_early_stop("fast", 0, 1e-30, STAGNATED);
  expect_early_stop("paper", 0, 1e-30, STAGNATED);
  expect_early_stop("direct", 0, 1e-30, STAGNATED);
}
