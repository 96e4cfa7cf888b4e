/** @file
 * Regions and measurements, laid on the finest level as weighted points. */
#ifndef SOLVER_CONTROL_POINTS_H
#define SOLVER_CONTROL_POINTS_H

#include "control/measure.h"
#include "solver/solution.h"
#include "space/locator.h"

/** For each face number, whether it is one of the facets; or NULL. */
bool *points_choose_faces(Pool *pool, const Mesh *mesh, Facets facets);

/** The quadrature points of some elements and facets. An extent with neither is the domain. */
bool points_of_extent(Pool *pool, const Space *space, const Extent *extent, Measure *measure);

/** Points of one weight. */
bool points_of_list(Pool *pool, const Space *space, Index count, const ElementPoint *point,
                    double weight, Measure *measure);

/** For each node, whether its basis function is nonzero at some point; or NULL. */
bool *points_reach(Pool *pool, const Measure *measure);

/** The sum of the weights. */
double points_weight(const Measure *measure);

#endif
