/** @file
 * The solution at given points. */
#ifndef SOLVER_CONTROL_PROBE_H
#define SOLVER_CONTROL_PROBE_H

#include "solver/solution.h"
#include "space/element.h"

/** Refuses a problem with a probe outside its mesh. */
bool probe_check(Error *error, const Problem *problem);

/** Reads the solution at the problem's probes. With the halo of a split problem it is collective. */
bool probe_read(Pool *pool, const Problem *problem, const Halo *halo, Solution *solution);

/** The fields at a point of an element, with the control as it would be without restrictions. */
Probed probe_element(const Solution *solution, const FiniteElement *element, const Basis *basis);

#endif
