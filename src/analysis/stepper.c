#include "analysis/stepper.h"

#include "linalg/vector.h"

/** A step blows up if so many of them enlarge an iterate by this factor. */
enum { TRIAL_STEPS = 32, BLOW_UP = 1000 };

bool stepper_open(Study *study, const Smoother *smoother, double tau, Stepper *stepper) {
  *stepper = (Stepper){study, .smoother = smoother};
  stepper->u = POOL_NEW(study->pool, double, study->size);
  stepper->v = POOL_NEW(study->pool, double, study->size);
  stepper->w = POOL_NEW(study->pool, double, study->size);
  study->level->tau = tau;
  study->level->context = smoother->context;
  return stepper->w && (!smoother->prepare || smoother->prepare(study->pool, study->level));
}

/** Steps on the study's x and b. The first is taken even if the time has run out. */
static void take_steps(const Stepper *stepper, Direction direction, int steps) {
  const Study *study = stepper->study;
  for (int k = 0; k < steps && (k == 0 || !effort_is_spent(&study->effort)); k++)
    stepper->smoother->step(study->level, direction, study->b, study->x);
}

void stepper_damp(const Stepper *stepper, Direction direction, int steps, double *y) {
  const Study *study = stepper->study;
  vector_zero(study->size, study->b);
  study_scale(study, study->inverse_root, y, study->x);
  take_steps(stepper, direction, steps);
  study_scale(study, study->root, study->x, y);
}

static void step_from_zero(const Stepper *stepper, Direction direction, int steps,
                           const double *y) {
  const Study *study = stepper->study;
  study_scale(study, study->root, y, study->b);
  vector_zero(study->size, study->x);
  take_steps(stepper, direction, steps);
}

void stepper_solve(const Stepper *stepper, Direction direction, int steps, double *y) {
  step_from_zero(stepper, direction, steps, y);
  study_scale(stepper->study, stepper->study->root, stepper->study->x, y);
}

void stepper_damp_residual(const Stepper *stepper, Direction direction, int steps, double *y) {
  const Study *study = stepper->study;
  step_from_zero(stepper, direction, steps, y);
  kkt_residual(&study->level->kkt, study->b, study->x, y);
  study_scale(study, study->inverse_root, y, y);
}

/** The distance of y from the reference, relative to both; infinite in place of NaN. */
static double defect(Size size, const double *reference, double *y) {
  const double scale = fmax(real_norm(size, reference), real_norm(size, y));
  real_combine(size, -1, reference, 1, y);
  const double distance = real_norm(size, y);
  if (!isfinite(distance) || !isfinite(scale))
    return INFINITY;
  return distance > 0 ? distance / scale : 0;
}

static bool moves_fixed_node(const Kkt *kkt, const double *x) {
  for (Size k = 0; k < kkt->pressures; k++)
    if (kkt->fixed[k / kkt->width] && x[k] != 0)
      return true;
  return false;
}

/** Draws the study's x and b, both of about the same length in its coordinates. */
static void draw_problem(const Study *study) {
  study_noise(study, 3, study->x);
  study_noise(study, 4, study->b);
  study_scale(study, study->inverse_root, study->x, study->x);
  study_scale(study, study->root, study->b, study->b);
}

static double length_of_iterate(const Stepper *stepper) {
  study_scale(stepper->study, stepper->study->root, stepper->study->x, stepper->u);
  return real_norm(stepper->study->size, stepper->u);
}

const char *stepper_fault(const Stepper *stepper) {
  const Study *study = stepper->study;
  for (Direction direction = FORWARD; direction <= BACKWARD; direction++) {
    draw_problem(study);
    const double start = length_of_iterate(stepper);
    for (int k = 0; k < TRIAL_STEPS && study->effort.error->status == STOKESMG_OK; k++) {
      take_steps(stepper, direction, 1);
      const double length = length_of_iterate(stepper);
      if (!isfinite(length))
        return "the step gives values that are not finite, perhaps by dividing by the zero weight "
               "of a fixed node or the zero diagonal of a pressure";
      if (moves_fixed_node(&study->level->kkt, study->x))
        return "the step writes to a fixed node, where the iterate must stay zero";
      if (length > BLOW_UP * start)
        return "the steps blow up: they make the iterate over 1000 times larger, as too large a "
               "damping factor or a wrong sign does";
    }
  }
  return NULL;
}

double stepper_fixed_point_defect(const Stepper *stepper) {
  const Study *study = stepper->study;
  double worst = 0;
  for (Direction direction = FORWARD; direction <= BACKWARD; direction++) {
    draw_problem(study);
    take_steps(stepper, direction, 1);
    if (moves_fixed_node(&study->level->kkt, study->x))
      return INFINITY;
    study_noise(study, 2, stepper->u);
    study_scale(study, study->inverse_root, stepper->u, study->x);
    kkt_apply(&study->level->kkt, study->x, study->b);
    take_steps(stepper, direction, 1);
    if (moves_fixed_node(&study->level->kkt, study->x))
      return INFINITY;
    study_scale(study, study->root, study->x, stepper->v);
    worst = fmax(worst, defect(study->size, stepper->u, stepper->v));
  }
  return worst;
}

/** The step for a times one random pair of iterate and right-hand side, plus c times another. */
static void step_combination(const Stepper *stepper, Direction direction, double a, double c,
                             double *y) {
  const Study *study = stepper->study;
  for (unsigned part = 0; part < 2; part++) {
    double *vector = part == 0 ? study->x : study->b;
    study_noise(study, 3 + part, y);
    study_noise(study, 5 + part, vector);
    real_combine(study->size, a, y, c, vector);
    study_scale(study, part == 0 ? study->inverse_root : study->root, vector, vector);
  }
  take_steps(stepper, direction, 1);
  study_scale(study, study->root, study->x, y);
}

double stepper_linearity_defect(const Stepper *stepper) {
  const double a = -370;
  const double c = 59;
  double worst = 0;
  for (Direction direction = FORWARD; direction <= BACKWARD; direction++) {
    step_combination(stepper, direction, 1, 0, stepper->u);
    step_combination(stepper, direction, 0, 1, stepper->v);
    step_combination(stepper, direction, a, c, stepper->w);
    real_combine(stepper->study->size, a, stepper->u, c, stepper->v);
    worst = fmax(worst, defect(stepper->study->size, stepper->v, stepper->w));
  }
  return worst;
}

static void multiply_by_i(Size size, const double *x, double *y) {
  vector_zero(size, y);
  vector_add(size, (Complex){0, 1}, x, y);
}

bool stepper_is_complex_linear(const Stepper *stepper, Direction direction) {
  const Size size = stepper->study->size;
  study_noise(stepper->study, 7, stepper->u);
  multiply_by_i(size, stepper->u, stepper->v);
  stepper_solve(stepper, direction, 1, stepper->u);
  stepper_solve(stepper, direction, 1, stepper->v);
  multiply_by_i(size, stepper->u, stepper->w);
  return defect(size, stepper->v, stepper->w) <= ROUNDING;
}

bool stepper_is_directed(const Stepper *stepper) {
  study_noise(stepper->study, 8, stepper->u);
  study_noise(stepper->study, 8, stepper->v);
  stepper_solve(stepper, FORWARD, 1, stepper->u);
  stepper_solve(stepper, BACKWARD, 1, stepper->v);
  return defect(stepper->study->size, stepper->u, stepper->v) > ROUNDING;
}

bool stepper_is_normal(const Stepper *stepper) {
  const Study *study = stepper->study;
  study_noise(study, 8, stepper->u);
  vector_copy(study->size, stepper->u, stepper->v);
  stepper_solve(stepper, FORWARD, 1, stepper->u);
  study_apply_adjoint(study, stepper->v);
  vector_scale(study->size, study->level->tau, stepper->v);
  return study->level->tau > 0 && defect(study->size, stepper->u, stepper->v) <= ROUNDING;
}
