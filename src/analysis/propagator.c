#include "analysis/propagator.h"

#include "analysis/eigen/spectrum.h"
#include "linalg/vector.h"

/** \f$y \gets (S^\nu)^*y\f$, where \f$S^* = I - B^HN^*\f$. */
static void adjoint_by_probe(const Propagator *propagator, int steps, double *y) {
  const Study *study = propagator->stepper->study;
  for (int k = 0; k < steps && !effort_is_spent(&study->effort); k++) {
    probe_apply_adjoint(&propagator->probe, y, study->b);
    study_apply_adjoint(study, study->b);
    real_combine(study->size, -1, study->b, 1, y);
  }
}

/** The same, where \f$S^T = I - BN' = R'\f$. */
static void adjoint_by_transposition(const Propagator *propagator, int steps, double *y) {
  const Stepper *stepper = propagator->stepper;
  study_conjugate(stepper->study, y);
  stepper_damp_residual(stepper, propagator->twin, steps, y);
  study_conjugate(stepper->study, y);
}

void propagator_residual_adjoint(const Propagator *propagator, int steps, double *y) {
  if (propagator->kind == ADJOINT_RESIDUAL) // BS = RB.
    stepper_damp_residual(propagator->stepper, propagator->twin, steps, y);
  study_apply_adjoint(propagator->stepper->study, y);
  if (propagator->kind == ADJOINT_TRANSPOSED)
    adjoint_by_transposition(propagator, steps, y);
  else if (propagator->kind == ADJOINT_PROBED)
    adjoint_by_probe(propagator, steps, y);
}

void propagator_adjoint(const Propagator *propagator, int steps, double *y) {
  const Study *study = propagator->stepper->study;
  study_project(study, y);
  if (propagator->kind == ADJOINT_TRANSPOSED) {
    adjoint_by_transposition(propagator, steps, y);
  } else if (propagator->kind == ADJOINT_PROBED) {
    adjoint_by_probe(propagator, steps, y);
  } else if (propagator->kind == ADJOINT_RESIDUAL) { // Q is the inverse of B, times B.
    study_conjugate(study, y);
    study_solve(study, y);
    study_conjugate(study, y);
    propagator_residual_adjoint(propagator, steps, y);
  }
}

/** Whether \f$(BSu, v) = (u, (BS)^*v)\f$ for random u and v. Such a product is about as large as
 * one entry of BSu, times the length of v. */
static bool is_adjoint(const Propagator *propagator) {
  const Stepper *stepper = propagator->stepper;
  const Study *study = stepper->study;
  study_noise(study, 9, stepper->u);
  study_noise(study, 10, stepper->v);
  vector_copy(study->size, stepper->u, stepper->w);
  stepper_damp(stepper, propagator->direction, 1, stepper->w);
  study_apply(study, stepper->w);
  const double product = real_dot(study->size, stepper->w, stepper->v);
  propagator_residual_adjoint(propagator, 1, stepper->v);
  return fabs(product - real_dot(study->size, stepper->u, stepper->v)) <=
         ROUNDING * (real_norm(study->size, stepper->u) + real_norm(study->size, stepper->w));
}

static Gap find_adjoint(Propagator *propagator) {
  for (propagator->kind = ADJOINT_TRANSPOSED; propagator->kind < ADJOINT_PROBED; propagator->kind++)
    for (propagator->twin = FORWARD; propagator->twin <= BACKWARD; propagator->twin++)
      if (is_adjoint(propagator))
        return GAP_NONE;
  return probe_take(propagator->stepper, propagator->direction, &propagator->probe);
}

Gap propagator_prepare_residual(Propagator *propagator) {
  const Study *study = propagator->stepper->study;
  if (spectrum_is_dense(&study->effort, study->size))
    return GAP_NONE;
  if (propagator->kind == ADJOINT_UNKNOWN)
    propagator->gap = find_adjoint(propagator);
  return propagator->gap;
}

Gap propagator_prepare(Propagator *propagator) {
  const Gap gap = propagator_prepare_residual(propagator);
  return gap == GAP_NONE && propagator->kind == ADJOINT_RESIDUAL
             ? study_factor_fine(propagator->stepper->study)
             : gap;
}
