#include "analysis/constants/two_grid.h"

#include "analysis/eigen/spectrum.h"
#include "linalg/vector.h"

/** The study, and a vector that its maps leave alone. */
typedef struct {
  const Study *study;
  double *spare;
} Difference;

static void apply_difference(const void *context, double *y) {
  const Difference *difference = context;
  const Study *study = difference->study;
  vector_copy(study->size, y, difference->spare);
  study_solve(study, y);
  study_solve_coarse(study, difference->spare);
  real_combine(study->size, -1, difference->spare, 1, y);
}

static void apply_difference_adjoint(const void *context, double *y) {
  const Difference *difference = context;
  study_conjugate(difference->study, y);
  apply_difference(difference, y);
  study_conjugate(difference->study, y);
}

Figure two_grid_approximation(Study *study) {
  Gap gap = study_factor_coarse(study);
  if (gap == GAP_NONE)
    gap = study_factor_fine(study);
  if (gap != GAP_NONE)
    return figure_missing(gap);
  const Difference difference = {study, POOL_NEW(study->pool, double, study->size)};
  const Operator map = {study->size, &difference, apply_difference,
                        .adjoint = apply_difference_adjoint};
  return difference.spare ? spectrum_norm(&study->effort, &map) : figure_missing(GAP_MEMORY);
}

static void apply_cycle(const void *context, double *y) {
  const TwoGrid *cycle = context;
  const Stepper *stepper = cycle->forward->stepper;
  const Study *study = stepper->study;
  stepper_damp(stepper, FORWARD, cycle->pre, y);
  vector_copy(study->size, y, stepper->u);
  study_apply(study, stepper->u);
  study_solve_coarse(study, stepper->u);
  real_combine(study->size, -1, stepper->u, 1, y);
  stepper_damp(stepper, BACKWARD, cycle->post, y);
  study_project(study, y);
}

static void apply_cycle_adjoint(const void *context, double *y) {
  const TwoGrid *cycle = context;
  const Stepper *stepper = cycle->forward->stepper;
  const Study *study = stepper->study;
  propagator_adjoint(cycle->backward, cycle->post, y);
  vector_copy(study->size, y, stepper->u);
  study_conjugate(study, stepper->u);
  study_solve_coarse(study, stepper->u);
  study_apply(study, stepper->u);
  study_conjugate(study, stepper->u);
  real_combine(study->size, -1, stepper->u, 1, y);
  propagator_adjoint(cycle->forward, cycle->pre, y);
}

Figure two_grid_norm(const TwoGrid *cycle) {
  Study *study = cycle->forward->stepper->study;
  Gap gap = study_factor_coarse(study);
  if (gap == GAP_NONE)
    gap = propagator_prepare(cycle->forward);
  if (gap == GAP_NONE)
    gap = propagator_prepare(cycle->backward);
  const Operator map = {study->size, cycle, apply_cycle, apply_cycle_adjoint,
                        .rough = cycle->forward->kind == ADJOINT_PROBED ||
                                 cycle->backward->kind == ADJOINT_PROBED};
  return gap == GAP_NONE ? spectrum_norm(&study->effort, &map) : figure_missing(gap);
}

Figure two_grid_radius(const TwoGrid *cycle) {
  Study *study = cycle->forward->stepper->study;
  const Gap gap = study_factor_coarse(study);
  const Operator map = {study->size, cycle, .apply = apply_cycle};
  return gap == GAP_NONE ? spectrum_radius(&study->effort, &map) : figure_missing(gap);
}
