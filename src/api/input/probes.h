/** @file
 * The points at which a solution is reported. */
#ifndef API_INPUT_PROBES_H
#define API_INPUT_PROBES_H

#include "api/solver.h"

/** Adds the point `X, Y[, Z]` to a solver's probes. */
bool probes_add(stokesmg_solver *solver, const char *text);

/** Lists them in a problem that has its domain. Refuses one of another dimension. */
bool probes_list(const stokesmg_solver *solver, Pool *pool, Problem *problem);

#endif
