/** @file
 * From the options on control and observation to the restrictions of a problem. */
#ifndef API_CONTROL_H
#define API_CONTROL_H

#include "api/solver.h"

/** Sets the regions, the observed boundary, the bounds, the noise, and whether there is control at
 * all. The problem has its domain, and keeps its data and its controlled facets. */
bool control_setup(stokesmg_solver *solver, Pool *pool, Problem *problem);

#endif
