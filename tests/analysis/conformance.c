/** @file
 * Every smoother of the list passes the suite, and broken ones do not. */
#include "analysis/fixture.h"
#include "linalg/vector.h"
#include <criterion/parameterized.h>
#include <string.h>

ParameterizedTestParameters(conformance, every_smoother_of_the_list_passes) {
  static int number[] = {
#define SMOOTHER(name) 0,
#include "smoother/list.h"
#undef SMOOTHER
  };
  for (int i = 0; i < COUNT(number); i++)
    number[i] = i;
  return cr_make_param_array(int, number, COUNT(number));
}

ParameterizedTest(const int *number, conformance, every_smoother_of_the_list_passes) {
  const Smoother *smoother = smoother_at(*number);
  Error error = {0};
  Conformance conformance;
  cr_assert(conformance_check(smoother, 0, true, effort_for(&error, INFINITY), &conformance), "%s",
            error.message);
  for (CheckId id = 0; id < CHECK_COUNT; id++)
    cr_assert_eq(conformance.finding[id].verdict, VERDICT_HOLDS,
                 "%s fails '%s' with %g; see 'stokesmg check --smoother %s'", smoother->name,
                 CHECKS[id].test, conformance.finding[id].value, smoother->name);
}

/** Expects that check, and no earlier one, to fail. Returns the cause, which may be empty. */
static const char *expect_rejected(const Smoother *smoother, double tau, CheckId check) {
  Error error = {0};
  Conformance conformance;
  cr_assert(conformance_check(smoother, tau, true, effort_for(&error, INFINITY), &conformance),
            "%s", error.message);
  for (CheckId id = 0; id <= check; id++)
    cr_expect_eq(conformance.finding[id].verdict, id == check ? VERDICT_FAILS : VERDICT_HOLDS,
                 "%s: %g", CHECKS[id].name, conformance.finding[id].value);
  return conformance.finding[check].cause ? conformance.finding[check].cause : "";
}

/** The same for a variation on the step of `normal`. */
static const char *expect_step_rejected(void (*step)(const Level *, Direction, const double *,
                                                     double *),
                                        CheckId check) {
  Smoother broken = normal_smoother;
  broken.step = step;
  return expect_rejected(&broken, 0, check);
}

static void leaking_step(const Level *level, Direction direction, const double *b, double *x) {
  normal_smoother.step(level, direction, b, x);
  if (direction == BACKWARD)
    vector_scale(level->kkt.size, 1 - 1e-6, x);
}

static void boundary_step(const Level *level, Direction direction, const double *b, double *x) {
  normal_smoother.step(level, direction, b, x);
  for (Size node = 0; node < level->kkt.nodes; node++)
    if (level->kkt.fixed[node])
      x[level->kkt.width * node] = 1e-30;
}

static void nan_step(const Level *level, Direction direction, const double *b, double *x) {
  normal_smoother.step(level, direction, b, x);
  x[level->kkt.size - 1] = NAN;
}

/** It spills only where there is a residual, so the solution itself stays. */
static void spilling_step(const Level *level, Direction direction, const double *b, double *x) {
  kkt_residual(&level->kkt, b, x, level->scratch);
  const double spill = level->scratch[level->kkt.pressures];
  normal_smoother.step(level, direction, b, x);
  for (Size node = 0; node < level->kkt.nodes; node++)
    if (level->kkt.fixed[node] && fabs(spill) > 1e-12)
      x[level->kkt.width * node] = spill;
}

Test(conformance, a_step_that_moves_the_solution_is_rejected_with_the_cause) {
  cr_expect_str_empty(expect_step_rejected(leaking_step, CHECK_FIXED_POINT));
  cr_expect(strstr(expect_step_rejected(boundary_step, CHECK_FIXED_POINT), "writes to a fixed"));
  cr_expect(strstr(expect_step_rejected(spilling_step, CHECK_FIXED_POINT), "writes to a fixed"));
  cr_expect(strstr(expect_step_rejected(nan_step, CHECK_FIXED_POINT), "not finite"));
}

Test(conformance, a_step_that_blows_up_is_told_so) {
  cr_expect(strstr(expect_rejected(&normal_smoother, 2, CHECK_SMOOTHING), "blow up"));
  Rig *rig = rig_new(2, 0, 1, 1);
  CycleOptions cycle = {&normal_smoother, CYCLE_W, 2, 2, .tau = 1e30};
  cr_expect(strstr(fixture_analyze(rig, &cycle, FIGURE_BIT(FIGURE_TAU_RHO)).cause, "blow up"));
  cycle.tau = PAPER_TAU;
  cr_expect_null(fixture_analyze(rig, &cycle, FIGURE_BIT(FIGURE_TAU_RHO)).cause);
  rig_free(rig);
}

/** Ends the work at the stage `last`, and counts the stages that it hears of after that. */
typedef struct {
  Error *error;
  const char *last;
  int late;
} Listener;

static void hear_stage(const char *name, void *context) {
  Listener *listener = context;
  listener->late += listener->error->status != STOKESMG_OK;
  if (strcmp(name, listener->last) == 0)
    error_set(listener->error, STOKESMG_FAILED, "enough");
}

Test(conformance, the_caller_hears_each_stage_and_can_end_the_work) {
  Rig *rig = rig_new(2, 0, 1, 1);
  Listener listener = {&rig->error, "smoothing: square, level 2, alpha 1e-06", 0};
  Effort effort = effort_for(&rig->error, INFINITY);
  effort.stages = (WarningSink){hear_stage, &listener};
  Conformance conformance;
  cr_expect_not(conformance_check(&normal_smoother, 0, true, effort, &conformance));
  cr_expect(conformance.eta[0][0] > 0 && isnan(conformance.eta[0][2]));
  cr_expect(isnan(conformance.rate[0][0]));

  const CycleOptions cycle = {&normal_smoother, CYCLE_W, 2, 2, .tau = PAPER_TAU};
  Analysis analysis;
  rig->error = (Error){0};
  listener.last = "eta_2";
  cr_expect_not(analysis_run(&rig->problem, &cycle, ETA_FIGURES, effort, &analysis));
  cr_expect_eq(analysis.figure[FIGURE_ETA].gap, GAP_NONE);
  cr_expect_neq(analysis.figure[FIGURE_ETA + 1].gap, GAP_NONE);
  cr_expect_str_eq(rig->error.message, "enough");
  cr_expect_eq(listener.late, 0);
  rig_free(rig);
}

/** Its damping depends on the residual, as in a Krylov method. */
static void adaptive_step(const Level *level, Direction direction, const double *b, double *x) {
  Level adapted = *level;
  kkt_residual(&level->kkt, b, x, level->scratch);
  adapted.tau /=
      1 + 1e-3 * tanh(norm_of_residual(&level->kkt, &level->weights, level->scratch) / 1e3);
  normal_smoother.step(&adapted, direction, b, x);
}

Test(conformance, a_nonlinear_step_is_rejected) {
  expect_step_rejected(adaptive_step, CHECK_LINEAR);
}

/** Jacobi's method on the velocities, which forgets the pressures. */
static void velocity_step(const Level *level, Direction direction, const double *b, double *x) {
  (void)direction;
  kkt_residual(&level->kkt, b, x, level->scratch);
  vector_zero(level->kkt.size - level->kkt.pressures, level->scratch + level->kkt.pressures);
  weights_add(&level->kkt, &level->weights, 0.3, level->scratch, x);
}

Test(conformance, a_step_that_does_not_smooth_is_rejected) {
  expect_step_rejected(velocity_step, CHECK_SMOOTHING);
  expect_rejected(&normal_smoother, 1e-3, CHECK_SMOOTHING);
}

Test(conformance, a_smoother_that_is_not_robust_in_alpha_is_rejected) {
  expect_rejected(&blind_smoother, 0, CHECK_SMOOTHING);
  expect_rejected(&normal_smoother, PAPER_TAU, CHECK_SMOOTHING); // Too much for the cube.
}

static void damp_on_fine_levels(const Level *level, Direction direction, const double *b, double *x,
                                double factor) {
  Level changed = *level;
  changed.tau *= level->kkt.nodes > 10000 ? factor : 1;
  normal_smoother.step(&changed, direction, b, x);
}

static void fading_step(const Level *level, Direction direction, const double *b, double *x) {
  damp_on_fine_levels(level, direction, b, x, 0.4);
}

static void swelling_step(const Level *level, Direction direction, const double *b, double *x) {
  damp_on_fine_levels(level, direction, b, x, 1.3);
}

Test(conformance, a_smoother_that_is_not_robust_in_h_is_rejected) {
  expect_step_rejected(fading_step, CHECK_REFINEMENT);
  expect_step_rejected(swelling_step, CHECK_CONVERGENCE);
}
