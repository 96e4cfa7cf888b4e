/** @file
 * Estimates of spectral radii, from which smoothers take their damping. */
#ifndef SMOOTHER_RADIUS_H
#define SMOOTHER_RADIUS_H

#include "smoother/smoother.h"

#ifdef __FRAMAC__
#include "verify/smoother/prepare.acsl"
#endif

/** Fills a residual with noise of equal weighted size in all unknowns. Where points have
 * positions it is a function of those, and so does not depend on how processes share the mesh. */
/*@ requires level_ok(level) && can_fill_noise(level) && writable(r, level->kkt.size);
    assigns VECTOR(level, r); */
void radius_fill_noise(const Level *level, double *r);

/** \f$\rho(W^{-1}Z^HW^{-1}Z)\f$, the paper's \f$\rho(\hat{\mathcal A}^{-1}\mathcal A)\f$, from below,
 * by Lanczos's method. `work` holds three vectors; `scratch` is overwritten. */
/*@ requires level_ok(level) && can_fill_noise(level) && is_work(level, work, 3 * level->kkt.size);
    assigns work[0 .. 3 * level->kkt.size - 1], SCRATCH(level); */
double radius_of_normal_equations(const Level *level, double *work);

#endif
