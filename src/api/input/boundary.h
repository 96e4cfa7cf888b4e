/** @file
 * Boundary conditions, carried from the parts that name them to the facets of a mesh. */
#ifndef API_INPUT_BOUNDARY_H
#define API_INPUT_BOUNDARY_H

#include "api/solver.h"

/** Sets the domain of a problem, its boundary velocities and tractions, and the facets on which the
 * control acts. A facet with no condition is a wall or, if `is_open`, an outflow. Refuses two
 * different conditions of one round on one facet. The domain is the cache's. */
bool boundary_build(stokesmg_solver *solver, Pool *pool, const Topology *topology, bool is_open,
                    Problem *problem);

/** The boundary facets of a part, as parts_find_facets() gives them. */
bool boundary_facets(stokesmg_solver *solver, Pool *pool, const Topology *topology,
                     const char *part, Facets *facets);

#endif
