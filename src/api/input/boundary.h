/** @file
 * Boundary conditions, carried from the parts that name them to the facets of a mesh. */
#ifndef API_BOUNDARY_H
#define API_BOUNDARY_H

#include "api/solver.h"

/** Sets the domain and the boundary velocities of a problem. Refuses a part that is unknown or has
 * no boundary facet, and two different conditions of one round on one facet. */
bool boundary_build(stokesmg_solver *solver, Pool *pool, const Topology *topology,
                    Problem *problem);

#endif
