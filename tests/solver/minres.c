/** @file
 * MINRES and its preconditioner. */
#include "solver/minres/minres.h"
#include "support/awkward.h"

#include <criterion/criterion.h>
#include <math.h>
#include <omp.h>

static const double ALPHAS[] = {1, 1e-6, 1e-12};
enum { ALPHA_COUNT = sizeof ALPHAS / sizeof *ALPHAS };

static double dot(Size size, const double *x, const double *y) {
  double sum = 0;
  for (Size k = 0; k < size; k++)
    sum += x[k] * y[k];
  return sum;
}

static Size velocity_size(const Solution *solution) {
  return (Size)2 * solution->space.nodes.dim * solution->space.nodes.count;
}

Test(minres, the_preconditioner_is_symmetric_and_positive) {
  for (Awkward kind = 0; kind < AWKWARD_COUNT; kind++)
    for (int i = 0; i < ALPHA_COUNT; i++) {
      Rig *rig = awkward_rig(kind, ALPHAS[i]);
      const Kkt *kkt = &rig_build(rig, NULL)->kkt;
      const Preconditioner *preconditioner =
          preconditioner_new(&rig->pool, &rig->problem, &rig->family, &rig->multigrid);
      cr_assert(preconditioner, "%s", rig->error.message);
      const double *r = rig_random_vector(rig, kkt);
      const double *s = rig_random_vector(rig, kkt);
      double *x = rig_zeros(rig, kkt->size);
      double *y = rig_zeros(rig, kkt->size);
      preconditioner_apply(preconditioner, r, x);
      preconditioner_apply(preconditioner, s, y);
      const Size begin[] = {0, kkt->pressures, kkt->size};
      for (int block = 0; block < 2; block++) {
        const Size at = begin[block];
        const Size size = begin[block + 1] - at;
        const double square = dot(size, r + at, x + at);
        cr_expect_gt(square, 0);
        cr_expect_lt(fabs(dot(size, s + at, x + at) - dot(size, r + at, y + at)), 1e-12 * square);
      }
      rig_free(rig);
    }
}

Test(minres, finds_the_velocity_and_control_of_the_default_method) {
  for (Awkward kind = 0; kind < AWKWARD_COUNT; kind++) {
    Rig *rig = awkward_rig(kind, 1e-5);
    const Solution solution = rig_solve(rig, "minres", 1e-10);
    const Solution reference = rig_solve(rig, "fast", 1e-10);
    cr_expect_lt(rig_distance(velocity_size(&solution), solution.x, reference.x), 1e-7, "%d", kind);
    rig_free(rig);
  }
}

/** Frees the rig. */
static void expect_iterations(Rig *rig, int most) {
  const int iterations = (int)rig_solve(rig, "minres", 1e-6).history.iterations;
  cr_expect_leq(iterations, most, "%d iterations: %d cells, level %d, alpha %g", iterations,
                rig->mesh.cell_count, rig->problem.level, rig->problem.alpha);
  rig_free(rig);
}

Test(minres, is_robust_in_the_level_and_alpha) {
  for (int level = 0; level <= 4; level++)
    for (int i = 0; i < ALPHA_COUNT; i++)
      expect_iterations(rig_new(2, 0, level, ALPHAS[i]), 60);
}

/* Not in the shape of the domain: on the sharp tetrahedron it takes 288 iterations at alpha = 1. */
Test(minres, is_robust_in_viscosity_outflow_and_pieces) {
  for (Awkward kind = 0; kind < AWKWARD_TETRAHEDRON; kind++)
    for (int i = 0; i < ALPHA_COUNT; i++)
      expect_iterations(awkward_rig(kind, ALPHAS[i]), 100);
}

Test(minres, outlasts_a_long_pause_on_a_thin_domain) {
  Rig *rig = awkward_rig(AWKWARD_SQUARE, 1);
  for (Index vertex = 0; vertex < rig->mesh.vertex_count; vertex++)
    rig->mesh.position[vertex].x[1] *= 0.002;
  rig->problem.level = 2;
  Method method;
  Solution solution;
  cr_assert(method_preset("minres", &method));
  method.max_iterations = 5000;
  cr_assert(solve_problem(&rig->pool, &rig->problem, &method, &solution), "%s", rig->error.message);
  const History history = solution.history;
  double worst = 0; // Over 40 iterations, after which a cycle must have gained something.
  for (unsigned n = 40; n <= history.iterations; n++)
    worst = fmax(worst, history.reduction[n] / history.reduction[n - 40]);
  cr_expect_gt(worst, 1, "%g in %u iterations", worst, history.iterations);
  rig_free(rig);
}

Test(minres, its_recurrence_follows_the_true_residual) {
  Rig *rig = awkward_rig(AWKWARD_CHANNEL, 1e-5);
  const History longer = rig_solve(rig, "minres", 1e-8).history;
  const History shorter = rig_solve(rig, "minres", 1e-4).history;
  const unsigned last = shorter.iterations; // Only the last entry of a history is recomputed.
  cr_assert_lt(last, longer.iterations);
  cr_expect_float_eq(longer.reduction[last] / shorter.reduction[last], 1, 1e-8);
  rig_free(rig);
}

Test(minres, stops_at_rounding_level_if_asked_for_too_much) {
  for (int i = 0; i < ALPHA_COUNT; i++) {
    Rig *rig = rig_new(2, 0, 2, ALPHAS[i]);
    Method method;
    Solution solution;
    cr_assert(method_preset("minres", &method));
    method.tolerance = 1e-30;
    cr_expect_not(solve_problem(&rig->pool, &rig->problem, &method, &solution));
    cr_expect_eq(solution.history.outcome, STAGNATED, "%s", rig->error.message);
    cr_expect_lt(solution.history.reduction[solution.history.iterations], 1e-12, "%s",
                 rig->error.message);
    rig_free(rig);
  }
}

Test(minres, gives_the_same_bits_with_any_threads) {
  Rig *rig = rig_new(2, 5, 4, 1e-8);
  omp_set_num_threads(1);
  const Solution alone = rig_solve(rig, "minres", 0.1);
  omp_set_num_threads(2);
  const Solution shared = rig_solve(rig, "minres", 0.1);
  cr_expect_eq(rig_distance(velocity_size(&alone), shared.x, alone.x), 0);
  rig_free(rig);
}
