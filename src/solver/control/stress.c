#include "solver/control/stress.h"

#include "mesh/geometry.h"
#include "solver/control/probe.h"

#include <math.h>

/** \f$\nu\,\partial u/\partial n\f$. Along a line u is quadratic in the barycentric coordinates, so
 * a central difference is exact. */
static Position viscous_stress(const Solution *solution, double viscosity,
                               const FiniteElement *element, const QuadraturePoint *at) {
  const int dim = element->map.dim;
  const Geometry geometry =
      geometry_of_jacobian(dim, map_jacobian(&element->map, at->basis.linear));
  const double step = dim == 2 ? at->weight : sqrt(at->weight);
  Barycentric ahead = at->basis.linear;
  Barycentric behind = at->basis.linear;
  for (int i = 0; i <= dim; i++) {
    const double slope = position_dot(geometry_lambda_gradient(dim, &geometry, i), at->normal);
    ahead.of[i] += step * slope;
    behind.of[i] -= step * slope;
  }
  const Basis back = element_basis(dim, behind);
  Basis change = element_basis(dim, ahead);
  for (int j = 0; j < element->node_count; j++)
    change.quadratic[j] -= back.quadratic[j];
  return position_times(viscosity / (2 * step), probe_element(solution, element, &change).velocity);
}

static bool is_on(const Quadrature *facet, int j) {
  return facet->point[0].basis.quadratic[j] != 0;
}

void stress_set_loads(const Quadrature *facet, int count, const Position *load,
                      FacetStress *stress) {
  for (int j = 0, k = 0; j < count; j++)
    if (is_on(facet, j))
      stress->load[k++] = load[j];
}

FacetStress stress_of_facet(const Solution *solution, double viscosity, Facet facet) {
  const FiniteElement element = element_of(&solution->space, facet.element);
  FacetStress stress = {0};
  Position load[NODE_LIMIT] = {0};
  Quadrature quadrature;
  element_facet_quadrature(&element, facet.corner, &quadrature);
  for (int q = 0; q < quadrature.count; q++) {
    const QuadraturePoint *at = &quadrature.point[q];
    const Probed fields = probe_element(solution, &element, &at->basis);
    const Position sigma = position_plus(viscous_stress(solution, viscosity, &element, at),
                                         -fields.pressure, at->normal);
    stress.area += at->weight;
    stress.flux += at->weight * position_dot(fields.velocity, at->normal);
    for (int j = 0; j < element.node_count; j++)
      load[j] = position_plus(load[j], at->weight * at->basis.quadratic[j], sigma);
  }
  for (int j = 0; j < element.node_count; j++)
    if (is_on(&quadrature, j))
      stress.node[stress.node_count++] = element.node[j];
  stress_set_loads(&quadrature, element.node_count, load, &stress);
  return stress;
}
