/** @file
 * Dense LAPACK against Lanczos and Arnoldi, and both against matrices with known spectra. */
#include "analysis/constants/smoothing.h"
#include "analysis/eigen/spectrum.h"
#include "analysis/fixture.h"
#include "analysis/rate.h"
#include "support/awkward.h"

enum { ORDER = 120 };

/** Blocks (c -s; s c) times 0.9 k / 60: the eigenvalues are complex, the largest of modulus 0.9. */
static void rotate(const void *context, double *x) {
  const double sign = *(const double *)context;
  for (int k = 0; k < ORDER; k += 2) {
    const double scale = 0.9 * (k + 2) / ORDER;
    const double first = x[k];
    x[k] = scale * (cos(k) * first - sign * sin(k) * x[k + 1]);
    x[k + 1] = scale * (sign * sin(k) * first + cos(k) * x[k + 1]);
  }
}

/** Sums from the left. Its norm is far above its radius, 1. */
static void sum_up(const void *context, double *x) {
  (void)context;
  for (int k = 1; k < ORDER; k++)
    x[k] += x[k - 1];
}

static void sum_down(const void *context, double *x) {
  (void)context;
  for (int k = ORDER - 1; k > 0; k--)
    x[k - 1] += x[k];
}

Test(methods, known_spectra) {
  const double sign = 1;
  const Operator rotation = {ORDER, &sign, .apply = rotate};
  const Operator sums = {ORDER, NULL, sum_up, .adjoint = sum_down};
  for (Size dense_limit = 0; dense_limit <= ORDER; dense_limit += ORDER) {
    Error error = {0};
    const Effort effort = {&error, INFINITY, 1e-8, .dense_limit = dense_limit};
    expect_close(spectrum_radius(&effort, &rotation), 0.9, 1e-7, "the radius");
    expect_close(spectrum_norm(&effort, &sums), 0.5 / sin(M_PI / (4 * ORDER + 2)), 1e-7,
                 "the norm");
  }
}

static void expect_agreement(Rig *rig, const Smoother *smoother, unsigned wanted) {
  const CycleOptions cycle = {smoother, CYCLE_TWO_GRID, 2, 1, 0};
  Analysis by[2];
  for (int dense = 0; dense < 2; dense++) {
    Effort effort = effort_for(&rig->error, INFINITY);
    effort.dense_limit = dense ? INDEX_LIMIT : 0;
    cr_assert(analysis_run(&rig->problem, &cycle, wanted, effort, &by[dense]));
  }
  for (FigureId id = 0; id < FIGURE_COUNT; id++) {
    cr_expect_eq(by[0].figure[id].gap, by[1].figure[id].gap, "%s", FIGURE_NAMES[id]);
    if (by[1].figure[id].gap == GAP_NONE)
      expect_close(by[0].figure[id], by[1].figure[id].value, 5e-4, FIGURE_NAMES[id]);
  }
  rig_free(rig);
}

static const unsigned OF_THE_SMOOTHER = FIGURE_BIT(FIGURE_ETA) | FIGURE_BIT(FIGURE_ETA + 3) |
                                        FIGURE_BIT(FIGURE_TWO_GRID_NORM) |
                                        FIGURE_BIT(FIGURE_TWO_GRID_RADIUS);

Test(methods, dense_and_krylov_agree_on_every_figure) {
  expect_agreement(rig_new(2, 1, 1, 1e-4), &normal_smoother, ALL_FIGURES);
  expect_agreement(rig_new(3, 2, 0, 1e-9), &normal_smoother,
                   FIGURE_BIT(FIGURE_RHO) | FIGURE_BIT(FIGURE_INF_SUP) |
                       FIGURE_BIT(FIGURE_WEAK_INF_SUP) | FIGURE_BIT(FIGURE_KKT_BOUND));
}

Test(methods, dense_and_krylov_agree_for_every_smoother) {
  for (int i = 0; i < smoother_count(); i++)
    expect_agreement(rig_new(2, 3, 1, i % 2 ? 1 : 1e-7), smoother_at(i), OF_THE_SMOOTHER);
}

Test(methods, dense_and_krylov_agree_with_an_outflow_and_with_two_pieces) {
  for (Awkward kind = AWKWARD_CHANNEL; kind <= AWKWARD_PIECES; kind++) {
    Rig *rig = awkward_rig(kind, 1e-3);
    rig->problem.level = kind == AWKWARD_CHANNEL;
    expect_agreement(rig, &normal_smoother, (ALL_FIGURES & ~ETA_FIGURES) | OF_THE_SMOOTHER);
  }
}

/** The step of `projection` with half of its change to the imaginary parts. */
static void lopsided_step(const Level *level, Direction direction, const double *b, double *x) {
  double *before = level->context;
  for (Size k = 0; k < level->kkt.size; k++)
    before[k] = x[k];
  projection_smoother.step(level, direction, b, x);
  for (Size k = 1; k < level->kkt.size; k += 2)
    x[k] = (x[k] + before[k]) / 2;
}

Test(methods, dense_and_krylov_agree_for_a_step_that_is_only_real_linear) {
  Rig *rig = rig_new(2, 4, 1, 1e-5);
  Smoother lopsided = projection_smoother;
  lopsided.step = lopsided_step;
  lopsided.context = rig_zeros(rig, 1000);
  const Stepper stepper = fixture_stepper(fixture_study(rig, 1e-3), &lopsided, 0);
  cr_expect_not(stepper_is_complex_linear(&stepper, FORWARD));
  expect_agreement(rig, &lopsided, OF_THE_SMOOTHER);
}

Test(methods, symmetries_are_found_where_they_hold_and_nowhere_else) {
  const struct {
    const Smoother *smoother;
    AdjointKind kind;
  } rows[] = {{&normal_smoother, ADJOINT_TRANSPOSED},
              {&lsgs_smoother, ADJOINT_RESIDUAL},
              {&projection_smoother, ADJOINT_PROBED}};
  for (int i = 0; i < COUNT(rows); i++) {
    Rig *rig = rig_new(2, 5, 1, 1e-6);
    const Stepper stepper = fixture_stepper(fixture_study(rig, 1e-3), rows[i].smoother, 0);
    Propagator propagator = {&stepper, .direction = FORWARD};
    cr_expect_eq(propagator_prepare(&propagator), GAP_NONE);
    cr_expect_eq(propagator.kind, rows[i].kind, "%s", rows[i].smoother->name);
    rig_free(rig);
  }
}

Test(methods, the_two_grid_radius_is_the_rate_of_the_solvers_own_cycle) {
  const CycleOptions cycle = {&normal_smoother, CYCLE_TWO_GRID, 8, 8, PAPER_TAU};
  Rig *rig = rig_new(2, 0, 2, 1e-12);
  const Analysis analysis = fixture_analyze(rig, &cycle, FIGURE_BIT(FIGURE_TWO_GRID_RADIUS));
  expect_close(analysis.figure[FIGURE_TWO_GRID_RADIUS],
               rate_of_cycle(&(Effort){&rig->error, .deadline = INFINITY}, &rig->problem, &cycle),
               0.05, "the radius");
  rig_free(rig);
}

Test(methods, with_no_time_every_figure_is_missing_and_no_verdict_is_given) {
  const CycleOptions cycle = {&normal_smoother, CYCLE_TWO_GRID, 2, 2, PAPER_TAU};
  Rig *rig = rig_new(2, 0, 2, 1);
  Analysis analysis;
  cr_assert(
      analysis_run(&rig->problem, &cycle, ALL_FIGURES, effort_for(&rig->error, 0), &analysis));
  for (FigureId id = FIGURE_RHO; id < FIGURE_COUNT; id++)
    cr_expect_eq(analysis.figure[id].gap, GAP_TIME, "%s", FIGURE_NAMES[id]);
  for (PropertyId id = PROPERTY_DAMPING; id < PROPERTY_COUNT; id++)
    cr_expect_eq(analysis.verdict[id], VERDICT_OPEN);
  rig_free(rig);
}
