/** @file
 * The smoothers lsgs, vanka, braess-sarazin and uzawa. */
#include "linalg/vector.h"
#include "support/awkward.h"

#include <criterion/criterion.h>
#include <omp.h>

static const Smoother *const RIVALS[] = {&lsgs_smoother, &vanka_smoother, &braess_sarazin_smoother,
                                         &uzawa_smoother};
enum { RIVAL_COUNT = sizeof RIVALS / sizeof RIVALS[0] };

/** W(2,2) alone, or V(2,2) in the Krylov method, from zero. Frees the rig. */
static void expect_cycles(Rig *rig, const Smoother *smoother, bool krylov, int most) {
  const Method method = {.cycle = {smoother, krylov ? CYCLE_V : CYCLE_W, 2, 2, 0},
                         .krylov = krylov,
                         .tolerance = 1e-6,
                         .max_iterations = most};
  Solution solution;
  cr_expect(solve_problem(&rig->pool, &rig->problem, &method, &solution),
            "%s, %dD, level %d, alpha %g: %s", smoother->name, rig->mesh.dim, rig->problem.level,
            rig->problem.alpha, rig->error.message);
  rig_free(rig);
}

static void expect_robust_on_square(const Smoother *smoother, int most) {
  static const double ALPHAS[] = {1, 1e-3, 1e-6, 1e-9, 1e-12};
  for (int level = 3; level <= 5; level++)
    for (size_t i = 0; i < sizeof ALPHAS / sizeof *ALPHAS; i++)
      expect_cycles(rig_new(2, 0, level, ALPHAS[i]), smoother, false, most);
}

Test(rivals, lsgs_takes_at_most_30_cycles) {
  expect_robust_on_square(&lsgs_smoother, 30);
}

Test(rivals, vanka_takes_at_most_15_cycles) {
  expect_robust_on_square(&vanka_smoother, 15);
}

Test(rivals, braess_sarazin_takes_at_most_15_cycles) {
  expect_robust_on_square(&braess_sarazin_smoother, 15);
}

Test(rivals, uzawa_takes_at_most_15_cycles) {
  expect_robust_on_square(&uzawa_smoother, 15);
}

Test(rivals, converge_with_krylov_on_awkward_domains) {
  static const double ALPHAS[] = {1, 1e-6, 1e-12};
  for (int s = 0; s < RIVAL_COUNT; s++)
    for (Awkward kind = 0; kind < AWKWARD_COUNT; kind++)
      for (size_t i = 0; i < sizeof ALPHAS / sizeof *ALPHAS; i++)
        expect_cycles(awkward_rig(kind, ALPHAS[i]), RIVALS[s], true, s == 0 ? 30 : 15);
}

static const Level *build_level(Rig *rig, const Smoother *smoother, double tau) {
  return rig_build(rig, &(CycleOptions){smoother, CYCLE_V, 1, 1, tau});
}

/** A step forward and one backward, from zero. */
static double *smoothed(Rig *rig, const Level *level, const Smoother *smoother, const double *b) {
  double *x = rig_zeros(rig, level->kkt.size);
  smoother->step(level, FORWARD, b, x);
  smoother->step(level, BACKWARD, b, x);
  return x;
}

Test(rivals, are_linear_over_the_complex_numbers) {
  for (int s = 0; s < RIVAL_COUNT; s++)
    for (Awkward kind = 0; kind < AWKWARD_COUNT; kind++) {
      Rig *rig = awkward_rig(kind, 1e-5);
      const Level *level = build_level(rig, RIVALS[s], 0);
      const Complex factor = {0.3, -1.7};
      double *b = rig_random_vector(rig, &level->kkt);
      const double *other = rig_random_vector(rig, &level->kkt);
      double *sum = smoothed(rig, level, RIVALS[s], b);
      vector_add(level->kkt.size, factor, smoothed(rig, level, RIVALS[s], other), sum);
      vector_add(level->kkt.size, factor, other, b);
      cr_expect_lt(rig_distance(level->kkt.size, smoothed(rig, level, RIVALS[s], b), sum), 1e-12,
                   "%s on domain %d", RIVALS[s]->name, kind);
      rig_free(rig);
    }
}

static double *smoothed_with(Rig *rig, const Smoother *smoother, double tau, int threads) {
  omp_set_num_threads(threads);
  const Level *level = build_level(rig, smoother, tau);
  rig->random = 1;
  return smoothed(rig, level, smoother, rig_random_vector(rig, &level->kkt));
}

Test(rivals, leave_a_pressure_of_weight_zero_alone) {
  for (int s = 0; s < RIVAL_COUNT; s++) {
    Rig *rig = awkward_rig(AWKWARD_TETRAHEDRON, 1e-5);
    const Level *level = build_level(rig, RIVALS[s], 0);
    const double *x = smoothed(rig, level, RIVALS[s], rig_random_vector(rig, &level->kkt));
    int idle_pressures = 0;
    for (Size k = 0; k < level->kkt.size; k++)
      if (weights_inverse_at(&level->kkt, &level->weights, k / 2) == 0) {
        cr_assert_eq(x[k], 0, "%s", RIVALS[s]->name);
        idle_pressures += k >= level->kkt.pressures;
      }
    cr_expect_gt(idle_pressures, 0);
    rig_free(rig);
  }
}

Test(rivals, give_the_same_bits_with_any_threads) {
  for (int s = 0; s < RIVAL_COUNT; s++) {
    Rig *rig = rig_new(2, 5, 4, 1e-8);
    const double *alone = smoothed_with(rig, RIVALS[s], 0, 1);
    const double *shared = smoothed_with(rig, RIVALS[s], 0, 2);
    cr_expect_eq(rig_distance(multigrid_top(&rig->multigrid)->kkt.size, shared, alone), 0, "%s",
                 RIVALS[s]->name);
    rig_free(rig);
  }
}

Test(rivals, obey_a_given_damping) {
  for (int s = 0; s < RIVAL_COUNT; s++) {
    Rig *rig = rig_new(2, 0, 2, 1);
    const double *own = smoothed_with(rig, RIVALS[s], 0, 1);
    const double tau = multigrid_top(&rig->multigrid)->tau;
    const Size size = multigrid_top(&rig->multigrid)->kkt.size;
    cr_expect_eq(rig_distance(size, smoothed_with(rig, RIVALS[s], tau, 1), own), 0);
    cr_expect_gt(rig_distance(size, smoothed_with(rig, RIVALS[s], tau / 2, 1), own), 0.01);
    rig_free(rig);
  }
}

Test(rivals, lsgs_never_increases_the_residual) {
  for (Awkward kind = 0; kind < AWKWARD_COUNT; kind++) {
    Rig *rig = awkward_rig(kind, 1e-12);
    const Level *level = build_level(rig, &lsgs_smoother, 1.9);
    const double *b = rig_random_vector(rig, &level->kkt);
    double *x = rig_zeros(rig, level->kkt.size);
    double *r = rig_zeros(rig, level->kkt.size);
    double before = norm_of_residual(&level->kkt, &level->weights, b);
    for (int step = 0; step < 6; step++) {
      lsgs_smoother.step(level, step % 2 ? BACKWARD : FORWARD, b, x);
      kkt_residual(&level->kkt, b, x, r);
      const double after = norm_of_residual(&level->kkt, &level->weights, r);
      cr_expect_lt(after, before);
      before = after;
    }
    rig_free(rig);
  }
}
