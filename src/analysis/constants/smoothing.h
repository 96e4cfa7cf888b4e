/** @file
 * The constants of the smoothing property. */
#ifndef ANALYSIS_CONSTANTS_SMOOTHING_H
#define ANALYSIS_CONSTANTS_SMOOTHING_H

#include "analysis/propagator.h"

/** \f$\rho(\hat{\mathcal A}^{-1}\mathcal A) = \|B\|^2\f$, for the paper's smoother. */
Figure smoothing_rho(const Study *study);

/** \f$\eta(\nu) = \|BS^\nu\|\f$: the least number with
 * \f$|\!|\!|S^\nu e|\!|\!|_{2,k} \le \eta(\nu)\,|\!|\!|e|\!|\!|_{0,k}\f$. */
Figure smoothing_eta(Propagator *propagator, int steps);

/** \f$\|QS^\nu\|\f$, which the proof for the W-cycle needs to be bounded. */
Figure smoothing_power_norm(Propagator *propagator, int steps);

/** Whether a later \f$\eta\f$, of 16 times the steps, shows the smoothing property: it is at most
 * half of the earlier one, where the paper's \f$\nu^{-1/2}\f$ would give a quarter. */
bool smoothing_is_shown(double earlier, double later);

#endif
