#include "analysis/constants/smoothing.h"

#include "analysis/eigen/spectrum.h"

/** \f$S^\nu\f$. */
typedef struct {
  const Propagator *propagator;
  int steps;
} Power;

static void apply_normal_equations(const void *study, double *y) {
  study_apply(study, y);
  study_apply_adjoint(study, y);
}

Figure smoothing_rho(const Study *study) {
  const Operator square = {study->size, study, .apply = apply_normal_equations};
  return spectrum_extremes(&study->effort, &square, END_MOST).most;
}

static void error_after(const void *context, double *y) {
  const Power *power = context;
  const Stepper *stepper = power->propagator->stepper;
  stepper_damp(stepper, power->propagator->direction, power->steps, y);
  study_project(stepper->study, y);
}

static void error_after_adjoint(const void *context, double *y) {
  const Power *power = context;
  propagator_adjoint(power->propagator, power->steps, y);
}

static void residual_after(const void *context, double *y) {
  const Power *power = context;
  error_after(power, y);
  study_apply(power->propagator->stepper->study, y);
}

static void residual_after_adjoint(const void *context, double *y) {
  const Power *power = context;
  propagator_residual_adjoint(power->propagator, power->steps, y);
}

static Figure norm_of(Power power, Map *apply, Map *adjoint) {
  const Study *study = power.propagator->stepper->study;
  const Operator map = {study->size, &power, apply, adjoint,
                        .rough = power.propagator->kind == ADJOINT_PROBED};
  return spectrum_norm(&study->effort, &map);
}

Figure smoothing_eta(Propagator *propagator, int steps) {
  const Gap gap = propagator_prepare_residual(propagator);
  return gap == GAP_NONE
             ? norm_of((Power){propagator, steps}, residual_after, residual_after_adjoint)
             : figure_missing(gap);
}

Figure smoothing_power_norm(Propagator *propagator, int steps) {
  const Gap gap = propagator_prepare(propagator);
  return gap == GAP_NONE ? norm_of((Power){propagator, steps}, error_after, error_after_adjoint)
                         : figure_missing(gap);
}

bool smoothing_is_shown(double earlier, double later) {
  return later <= earlier / 2 + ROUNDING;
}
