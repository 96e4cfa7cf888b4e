/** @file
 * What the fields of a solution give on one facet of the boundary. */
#ifndef SOLVER_CONTROL_STRESS_H
#define SOLVER_CONTROL_STRESS_H

#include "solver/solution.h"
#include "space/boundary.h"
#include "space/element.h"

/** The integrals over a facet. */
typedef struct {
  double area, flux;
  int node_count; /**< Of the nodes on the facet: 3 or 6. */
  Index node[6];
  /** \f$\int\sigma\varphi\f$ for each, with \f$\sigma = \nu\,\partial u/\partial n - pn\f$. */
  Position load[6];
} FacetStress;

/** Integrates over a facet, with \f$\sigma\f$ from the gradients. Threads may call it at once. */
FacetStress stress_of_facet(const Solution *solution, double viscosity, Facet facet);

/** Replaces the loads by those among an element's that belong to the nodes on the facet. */
void stress_set_loads(const Quadrature *facet, int count, const Position *load,
                      FacetStress *stress);

#endif
