/** @file
 * What flows through each boundary part, and the force of the fluid on it. */
#ifndef SOLVER_CONTROL_BALANCE_H
#define SOLVER_CONTROL_BALANCE_H

#include "solver/solution.h"
#include "solver/system.h"

/** Computes the flux through each part and the force on it, while the system is still tuned as for
 * the solution. `load`, unless it is NULL, is a vector of the control's forces that the masses leave
 * out. It overwrites `system->r`. */
bool balance_find(Pool *pool, const System *system, const Problem *problem, const double *load,
                  Solution *solution);

#endif
