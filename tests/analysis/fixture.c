#include "analysis/fixture.h"

Analysis fixture_analyze(Rig *rig, const CycleOptions *cycle, unsigned wanted) {
  Analysis analysis;
  cr_assert(
      analysis_run(&rig->problem, cycle, wanted, effort_for(&rig->error, INFINITY), &analysis),
      "%s", rig->error.message);
  return analysis;
}

Study *fixture_study(Rig *rig, double tolerance) {
  Study *study = study_open(&rig->pool, &rig->problem,
                            (Effort){&rig->error, INFINITY, .tolerance = tolerance});
  cr_assert(study, "%s", rig->error.message);
  return study;
}

Stepper fixture_stepper(Study *study, const Smoother *smoother, double tau) {
  Stepper stepper;
  cr_assert(stepper_open(study, smoother, tau, &stepper), "%s", study->pool->error->message);
  return stepper;
}

double known(Figure figure) {
  cr_assert_eq(figure.gap, GAP_NONE, "%s", figure_reason(figure));
  return figure.value;
}

void expect_close(Figure figure, double value, double tolerance, const char *what) {
  cr_expect(fabs(known(figure) - value) <= tolerance * value + 1e-10, "%s is %.7g, not %.7g", what,
            figure.value, value);
}

static bool blind_prepare(Pool *pool, Level *level) {
  Level *blind = POOL_NEW(pool, Level, 1);
  Kkt unit_alpha = level->kkt;
  unit_alpha.beta = 1;
  if (!blind)
    return false;
  *blind = *level;
  level->context = blind;
  return weights_build(pool, &unit_alpha, &blind->weights) && normal_smoother.prepare(pool, blind);
}

static void blind_step(const Level *level, Direction direction, const double *b, double *x) {
  normal_smoother.step(level->context, direction, b, x);
}

const Smoother blind_smoother = {.name = "blind", .prepare = blind_prepare, .step = blind_step};
