/** @file
 * What walls cut off a given flow.
 *
 * Where a part meets a wall, no slip wins at the nodes of the rim. A velocity that does not vanish
 * there loses their share of its flux, which halves with each level. */
#ifndef INSPECT_FLUX_RIM_H
#define INSPECT_FLUX_RIM_H

#include "base/warning.h"
#include "inspect/flux/integral.h"

/** The share of an inflow or an outflow that walls may cut off without a warning. */
#define CUT_TOLERANCE 0.01

/** Warns, with both figures, of each velocity that loses more. `flux` is that of each facet. */
bool rim_advise(Pool *pool, const Problem *problem, const Surface *surface, const Flux *flux,
                WarningSink warnings);

#endif
