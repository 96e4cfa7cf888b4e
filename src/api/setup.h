/** @file
 * From a solver's settings to the problem that the core takes. Both functions replace what the
 * cache holds of an earlier one, so the solver must have no results. */
#ifndef API_SETUP_H
#define API_SETUP_H

#include "api/solver.h"

/** Builds the domain, and sets the level, alpha and the viscosity: what the paper's operator
 * depends on. */
bool setup_operator(stokesmg_solver *solver, Pool *pool, Problem *problem);

/** Builds and checks the whole problem. Call it after threads_begin(). */
bool setup_problem(stokesmg_solver *solver, Pool *pool, Problem *problem);

#endif
