/** @file
 * Whether the boundary velocity lets as much out of a closed domain as it lets in.
 *
 * Without that no incompressible flow exists. The data are judged and not their interpolant, so the
 * verdict is the same on every level. */
#ifndef INSPECT_FLUX_H
#define INSPECT_FLUX_H

#include "kkt/problem.h"

/** The share of \f$\int|u\cdot n|\f$ that \f$|\int u\cdot n|\f$ may reach; it lets 0.66667 pass for
 * 2/3. */
#define FLUX_TOLERANCE 1e-4

/** Refuses, with STOKESMG_BAD_INPUT and its size, a net flux through a piece that has no outflow.
 * Also refuses a velocity that is not finite where it is integrated. */
bool flux_check(const Problem *problem, Error *error);

#endif
