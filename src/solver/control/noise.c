/** @file
 * The discrepancy principle: alpha is chosen so that the flow fits the data as well as their noise
 * allows, and no better. The misfit rises with alpha. So alpha moves by large factors until the
 * noise lies between two misfits, and then regula falsi, in logarithms, closes in. */
#include "solver/control/control.h"

#include <math.h>

/** How closely the misfit has to match the noise. */
#define TOLERANCE 2e-4
/** The factor between the first values of alpha. */
#define STRIDE 30.0
enum { TRIAL_LIMIT = 60 };

/** One solve: log alpha, and the logarithm of the misfit over the noise. */
typedef struct {
  double at, excess;
} Trial;

static double root_mean_square(const Control *control) {
  return control->solution->objective.misfit / sqrt(control->dim * control->observed_size);
}

static bool try_alpha(Control *control, double at, Trial *trial) {
  if (!control_solve_for(control, exp(at)))
    return false;
  *trial = (Trial){at, log(root_mean_square(control) / control->problem->restrictions.noise)};
  return true;
}

/** A trial that did not converge ends the search too: the verdict is then the solver's. */
static bool is_over(const Control *control, Trial trial) {
  return fabs(trial.excess) <= TOLERANCE || control->solution->history.outcome != CONVERGED;
}

/** The logarithm of the alpha that smooths over this length. There \f$\nu\,\ell^{-2} = \beta\f$. */
static double smoothing_over(const Control *control, double length) {
  return 4 * log(length) - 2 * log(control->problem->viscosity);
}

static bool refuse(const Control *control, bool is_too_small) {
  return error_set(
      control->pool.error, STOKESMG_BAD_INPUT,
      is_too_small ? "no alpha gives the noise %g: the misfit's root mean square falls no lower "
                     "than about %.3g (alpha %.1e); the noise is larger, or the level, the "
                     "boundary conditions or the control do not allow a closer fit"
                   : "no alpha gives the noise %g: the misfit's root mean square rises no higher "
                     "than about %.3g (alpha %.1e), which the flow has without any control; the "
                     "noise is smaller, or in another unit than the velocities",
      control->problem->restrictions.noise, root_mean_square(control), control->solution->alpha);
}

/** Moves alpha until the noise lies between the last two trials. The misfit is at its limit once
 * the smoothing is wider than the domain, or narrower than an element, and it has ceased to move. */
static bool bracket(Control *control, Trial *old, Trial *new) {
  const Space *space = &control->solution->space;
  const double volume = mesh_measure(space->topology->mesh);
  const double size = pow(volume, 1.0 / control->dim);
  const double element = pow(volume / (double)space_element_count(space), 1.0 / control->dim);
  if (!try_alpha(control, smoothing_over(control, size / 20), new))
    return false;
  const bool must_fall = new->excess > 0;
  for (int k = 0; !is_over(control, *new) && (new->excess > 0) == must_fall; k++) {
    const bool is_extreme = must_fall ? new->at < smoothing_over(control, element / 2)
                                      : new->at > smoothing_over(control, size);
    const double moved = k > 0 ? fabs(new->excess - old->excess) : HUGE_VAL;
    if (k == 12 || (is_extreme && !(moved > 0.05 * fmin(fabs(new->excess), 1))))
      return refuse(control, must_fall);
    *old = *new;
    if (!try_alpha(control, old->at + (must_fall ? -log(STRIDE) : log(STRIDE)), new))
      return false;
  }
  return true;
}

/* An end that stays has its excess scaled down, as Anderson and Bjorck do, so that it moves too. */
bool noise_solve(Control *control) {
  Trial old = {0};
  Trial new = {0};
  if (!bracket(control, &old, &new))
    return false;
  for (int k = 0; !is_over(control, new); k++) {
    const Trial last = new;
    if (k == TRIAL_LIMIT)
      return error_set(control->pool.error, STOKESMG_BAD_INPUT,
                       "the solves are too inexact to match the noise; choose a smaller --tol");
    if (!try_alpha(control, last.at - last.excess * (last.at - old.at) / (last.excess - old.excess),
                   &new))
      return false;
    const double left = 1 - new.excess / last.excess;
    if ((new.excess > 0) != (last.excess > 0))
      old = last;
    else
      old.excess *= left > 0 ? left : 0.5;
  }
  if (fabs(new.excess) > TOLERANCE)
    warning_send(control->method->warnings,
                 "the search for alpha ended at %.1e, where the misfit's root mean square is about "
                 "%.3g and not %g; that noise may be out of reach",
                 control->solution->alpha, root_mean_square(control),
                 control->problem->restrictions.noise);
  return true;
}
