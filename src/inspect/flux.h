/** @file
 * Whether the boundary velocity lets as much out of a closed domain as it lets in.
 *
 * Without that no incompressible flow exists. The data are judged and not their interpolant, so the
 * verdict is the same on every level. */
#ifndef INSPECT_FLUX_H
#define INSPECT_FLUX_H

#include "base/warning.h"
#include "kkt/problem.h"

/** The share of \f$\int|u\cdot n|\f$ that \f$|\int u\cdot n|\f$ may reach; it lets 0.66667 pass for
 * 2/3. */
#define FLUX_TOLERANCE 1e-4

/** Refuses, with STOKESMG_BAD_INPUT and its size, a net flux through a piece that has no outflow,
 * but only warns of one that chords in the place of a curved boundary can explain. Also warns where
 * walls cut a given flow on the problem's level, and refuses a velocity that is not finite. */
bool flux_inspect(const Problem *problem, WarningSink warnings, Error *error);

#endif
