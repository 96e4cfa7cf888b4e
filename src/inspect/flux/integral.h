/** @file
 * The flux of the given velocities through each facet, by adaptive quadrature. */
#ifndef INSPECT_FLUX_INTEGRAL_H
#define INSPECT_FLUX_INTEGRAL_H

#include "inspect/flux/surface.h"
#include "kkt/problem.h"

/** The share of the speed that rounding may turn into a normal component. */
#define FLUX_ROUNDING 1e-10

/** Integrals over a facet, or several. */
typedef struct {
  double net, gross, speed; /**< Of u·n, |u·n| and |u|. */
  double error;             /**< An estimate of that in the first. */
  double spread;            /**< The size, times how much u varies. */
} Flux;

/** The sum of two. */
Flux flux_sum(Flux a, Flux b);

/** The velocity that is given on a facet, or NULL if it is zero or free. */
const Field *flux_velocity(const Problem *problem, const BoundaryFacet *facet);

/** The flux through each facet; NULL on failure. A velocity that is not finite is refused on the
 * straight facets of a piece without outflow, and counts as zero elsewhere. */
Flux *flux_integrate(Pool *pool, const Problem *problem, const Surface *surface);

/** The point moved a hair into its facet: on the rim of its part a formula may be undefined. */
FacetPoint flux_inset(int dim, FacetPoint at);

#endif
