#include "analysis/sweep.h"

#include "support/awkward.h"

/** The bounds have a margin, so the figures need not be sharp. */
#define TOLERANCE 2e-2

/** Frees the rig. */
static double measure(const Claim *claim, Rig *rig, Study *study, double tau) {
  const double value = claim->quantity(study, tau);
  cr_assert(!isnan(value) && rig->error.status == STOKESMG_OK, "%s", rig->error.message);
  rig_free(rig);
  return value;
}

static void expect_bounded(const Claim *claim, int dim, unsigned seed, int level, double alpha) {
  Rig *rig = rig_new(dim, seed, level, alpha);
  const double value = measure(claim, rig, fixture_study(rig, TOLERANCE), 0);
  cr_expect_leq(value, claim->bound[dim - 2], "%g in %dD, seed %u, level %d, alpha %g", value, dim,
                seed, level, alpha);
}

void expect_claim(const Claim *claim) {
  static const int ALPHAS[] = {[ALL_ALPHAS] = SUITE_ALPHAS, [VISCOUS_ALPHAS] = 2, [ONE_ALPHA] = 1};
  for (int dim = 2; dim <= 3; dim++)
    for (int a = 0; a < ALPHAS[claim->scope]; a += dim - 1) {
      const bool is_last = a + dim - 1 >= ALPHAS[claim->scope];
      if (dim == 2 || a == SUITE_ALPHAS - 1)
        expect_bounded(claim, dim, 0, 1, SUITE_ALPHA[a]);
      for (int level = 1; level <= (dim == 2 || is_last ? claim->deepest[dim - 2] : 1); level++)
        expect_bounded(claim, dim, (unsigned)(10 * a + level), level, SUITE_ALPHA[a]);
    }
}

static void expect_caught(const Claim *claim, Rig *rig, Study *study, double tau) {
  const double bound = claim->bound[rig->mesh.dim - 2];
  const double value = measure(claim, rig, study, tau);
  cr_expect_gt(value, bound, "the control passes with %g", value);
}

void expect_overdamping_caught(const Claim *claim) {
  Rig *rig = rig_new(3, 0, 1, 1e-12);
  expect_caught(claim, rig, fixture_study(rig, TOLERANCE), PAPER_TAU);
}

void expect_blind_weights_caught(const Claim *claim) {
  Rig *rig = rig_new(2, 0, 2, 1);
  Study *study = fixture_study(rig, TOLERANCE);
  rig->problem.alpha = 1e-12; // The weights are made by now.
  for (int level = 1; level <= 2; level++)
    study->multigrid.grid[level].level.kkt.beta = problem_beta(&rig->problem);
  expect_caught(claim, rig, study, 0);
}

void expect_unstable_mesh_caught(const Claim *claim) {
  Rig *rig = awkward_rig(AWKWARD_CORNER, 1e-3);
  rig->problem.level = 0;
  expect_caught(claim, rig, fixture_study(rig, TOLERANCE), 0);
}
