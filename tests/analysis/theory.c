/** @file
 * The claims of the paper's sections 2, 3 and 5, each with a negative control. Where the theory
 * gives no number, the bound is what was observed, with a margin. */
#include "analysis/constants/inf_sup.h"
#include "analysis/constants/smoothing.h"
#include "analysis/constants/two_grid.h"
#include "analysis/eigen/spectrum.h"
#include "analysis/rate.h"
#include "analysis/sweep.h"
#include "linalg/vector.h"
#include "norm/mass_weights.h"

static double inverse_inf_sup(Study *study, double tau) {
  (void)tau;
  return 1 / known(inf_sup_stokes(study));
}

Test(theory, the_inf_sup_constant_is_bounded_below) {
  const Claim claim = {inverse_inf_sup, {1 / 0.4, 1 / 0.3}, {3, 2}, ONE_ALPHA};
  expect_claim(&claim);
  expect_unstable_mesh_caught(&claim);
}

static double inverse_weak_inf_sup(Study *study, double tau) {
  (void)tau;
  return 1 / known(inf_sup_weak(study));
}

Test(theory, the_weak_inf_sup_constant_is_bounded_below) {
  const Claim claim = {inverse_weak_inf_sup, {1 / 0.55, 1 / 0.4}, {3, 2}, ONE_ALPHA};
  expect_claim(&claim);
  expect_unstable_mesh_caught(&claim);
}

static double kkt_condition(Study *study, double tau) {
  const Extremes constants = inf_sup_kkt(study);
  (void)tau;
  return known(constants.most) / known(constants.least);
}

Test(theory, the_constants_of_a1a_are_bounded) {
  const Claim claim = {kkt_condition, {3, 3}, {3, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_unstable_mesh_caught(&claim);
}

static double rho(Study *study, double tau) {
  (void)tau;
  return known(smoothing_rho(study));
}

Test(theory, rho_is_bounded_so_one_damping_serves_all_levels_and_alpha) {
  const Claim claim = {rho, {7, 20}, {4, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_blind_weights_caught(&claim);
}

static double tau_rho(Study *study, double tau) {
  (void)fixture_stepper(study, &normal_smoother, tau);
  return study->level->tau * known(smoothing_rho(study));
}

Test(theory, tau_rho_stays_away_from_two) {
  const Claim claim = {tau_rho, {1.9, 1.9}, {4, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_overdamping_caught(&claim);
}

static double smoothing_constant(Study *study, double tau) {
  const Stepper stepper = fixture_stepper(study, &normal_smoother, tau);
  Propagator propagator = {&stepper, .direction = FORWARD};
  double constant = 0;
  for (int steps = 1; steps <= (study->level->kkt.width == 4 ? 64 : 16); steps *= 4)
    constant = fmax(constant, known(smoothing_eta(&propagator, steps)) * sqrt(steps));
  return constant;
}

Test(theory, eta_falls_like_the_root_of_the_steps_with_one_constant) {
  const Claim claim = {smoothing_constant, {2.5, 4}, {3, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_overdamping_caught(&claim);
  expect_blind_weights_caught(&claim);
}

static double power_bound(Study *study, double tau) {
  const Stepper stepper = fixture_stepper(study, &normal_smoother, tau);
  Propagator propagator = {&stepper, .direction = FORWARD};
  return fmax(known(smoothing_power_norm(&propagator, 1)),
              known(smoothing_power_norm(&propagator, 16)));
}

Test(theory, the_smoother_is_power_bounded) {
  const Claim claim = {power_bound, {1 + ROUNDING, 1 + ROUNDING}, {3, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_overdamping_caught(&claim);
}

static double approximation_constant(Study *study, double tau) {
  (void)tau;
  return known(two_grid_approximation(study));
}

Test(theory, the_approximation_constant_is_bounded_where_viscosity_rules) {
  const Claim claim = {approximation_constant, {12, 12}, {4, 2}, VISCOUS_ALPHAS};
  expect_claim(&claim);
  expect_blind_weights_caught(&claim);
}

static double constant_where_mass_rules(int level) {
  Rig *rig = rig_new(2, 0, level, 1e-16);
  const double constant = approximation_constant(fixture_study(rig, 1e-2), 0);
  rig_free(rig);
  return constant;
}

/* The values are those of paper/tools/wall.py, which shares no code with the library. */
Test(theory, the_approximation_constant_grows_like_1_over_h_where_the_mass_term_rules) {
  const double coarse = constant_where_mass_rules(4);
  const double fine = constant_where_mass_rules(5);
  cr_expect(fine > 1.8 * coarse && fine < 2 * coarse, "%g and %g", coarse, fine);
  cr_expect_float_eq(coarse, 4.97, 0.02);
  cr_expect_float_eq(fine, 9.22, 0.02);
}

/** The two-grid norm over \f$C_A\eta(\nu)\f$, with no steps after the correction. */
static double two_grid_over_bound(Study *study, int steps, double embedding_factor) {
  const Stepper stepper = fixture_stepper(study, &normal_smoother, 0);
  Propagator propagator = {&stepper, .direction = FORWARD};
  const TwoGrid cycle = {&propagator, &propagator, steps, 0};
  const double bound =
      known(two_grid_approximation(study)) * known(smoothing_eta(&propagator, steps));
  const Sparse *embed = &study->multigrid.grid[study->problem->level].transfer.embed_velocity;
  vector_scale(embed->entry_count, embedding_factor, embed->value);
  return known(two_grid_norm(&cycle)) / bound;
}

static double with_true_cycle(Study *study, double tau) {
  (void)tau;
  return two_grid_over_bound(
      study, study->problem->level == 2 && study->level->kkt.width == 4 ? 64 : 4, 1);
}

static double with_spoilt_cycle(Study *study) {
  return two_grid_over_bound(study, 64, 0);
}

Test(theory, the_two_grid_norm_is_at_most_the_product_of_both_constants) {
  const Claim claim = {with_true_cycle, {1, 1}, {3, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  Rig *rig = rig_new(2, 0, 2, 1); // The control: a correction that leaves out the velocities.
  cr_expect_gt(with_spoilt_cycle(fixture_study(rig, 1e-2)), claim.bound[0]);
  rig_free(rig);
}

static double two_grid_norm_of_many_steps(Study *study, double tau) {
  const Stepper stepper = fixture_stepper(study, &normal_smoother, tau);
  Propagator propagator = {&stepper, .direction = FORWARD};
  const int steps = study->level->kkt.width == 4 ? 16 : 64; // 32 are too few on some cubes.
  return known(two_grid_norm(&(TwoGrid){&propagator, &propagator, steps, steps}));
}

Test(theory, enough_steps_make_the_two_grid_cycle_a_contraction) {
  const Claim claim = {two_grid_norm_of_many_steps, {0.7, 0.95}, {3, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_overdamping_caught(&claim);
}

/** The L of section 3, in the coordinates in which that of section 5 is the identity. */
typedef struct {
  const Study *study;
  MassWeights mass;
} TwoWeights;

static void apply_mass_weights(const void *context, double *y) {
  const TwoWeights *two = context;
  study_scale(two->study, two->study->inverse_root, y, two->study->x);
  mass_weights_apply(&two->study->level->kkt, &two->mass, two->study->x, y);
  study_scale(two->study, two->study->inverse_root, y, y);
}

static void keep_unknowns(const void *context, double *y) {
  const TwoWeights *two = context;
  kkt_clear_fixed(&two->study->level->kkt, y);
}

/** The least c with \f$L_5/c \le L_3 \le cL_5\f$. */
static double equivalence_constant(Study *study, double tau) {
  TwoWeights two = {.study = study};
  const Operator pencil = {study->size, &two, apply_mass_weights, .solve = keep_unknowns,
                           .confine = keep_unknowns};
  (void)tau;
  cr_assert(mass_weights_build(study->pool, study->problem, &study->family, study->problem->level,
                               &two.mass));
  const Extremes range = spectrum_extremes(&study->effort, &pencil, END_BOTH);
  return fmax(known(range.most), 1 / known(range.least));
}

Test(theory, the_two_choices_of_l_are_spectrally_equivalent) {
  const Claim claim = {equivalence_constant, {200, 500}, {4, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_blind_weights_caught(&claim);
}

static double rate_with(const Smoother *smoother, const Study *study, double tau) {
  const int steps = study->level->kkt.width == 4 ? 4 : 16;
  const CycleOptions options = {smoother, CYCLE_W, steps, steps, tau};
  return rate_of_cycle(&study->effort, study->problem, &options);
}

static double w_cycle_rate(Study *study, double tau) {
  return rate_with(&normal_smoother, study, tau);
}

static double blind_w_cycle_rate(Study *study, double tau) {
  return rate_with(&blind_smoother, study, tau);
}

Test(theory, the_rate_of_the_w_cycle_is_bounded) {
  Claim claim = {w_cycle_rate, {0.85, 0.9}, {4, 2}, ALL_ALPHAS};
  expect_claim(&claim);
  expect_overdamping_caught(&claim);
  claim.quantity = blind_w_cycle_rate;
  expect_blind_weights_caught(&claim);
}
