/** @file
 * Given tractions \f$t = \nu\,\partial u/\partial n - pn\f$. */
#ifndef SOLVER_CONTROL_TRACTION_H
#define SOLVER_CONTROL_TRACTION_H

#include "kkt/problem.h"
#include "space/element.h"

/** For each face number, the traction's field there or NULL; or NULL on failure. */
const Field **traction_fields(Pool *pool, const Problem *problem);

/** For each node of an element, \f$\int t\,\varphi\f$ over one of its facets. */
bool traction_integrate(Error *error, const Field *field, const FiniteElement *element,
                        const Quadrature *facet, Position integral[NODE_LIMIT]);

/** Adds those integrals, for all tractions of a problem, to the real parts of b. */
bool traction_load(Error *error, const Problem *problem, const Space *space, double *b);

#endif
