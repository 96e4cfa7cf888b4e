#include "solver/control/traction.h"

#include "space/boundary.h"

const Field **traction_fields(Pool *pool, const Problem *problem) {
  const Size faces = (Size)SUPPORTS * problem->domain->topology.mesh->cell_count;
  const Field **field = POOL_NEW(pool, const Field *, faces);
  for (Index t = 0; t < problem->traction_count && field; t++)
    for (Index k = 0; k < problem->traction[t].facets.count; k++)
      field[problem->traction[t].facets.face[k]] = &problem->traction[t].field;
  return field;
}

bool traction_integrate(Error *error, const Field *field, const FiniteElement *element,
                        const Quadrature *facet, Position integral[NODE_LIMIT]) {
  Position point[RULE_LIMIT];
  Position value[RULE_LIMIT];
  for (int q = 0; q < facet->count; q++)
    point[q] = facet->point[q].position;
  if (!field_sample(error, field, element->map.dim, facet->count, point, value))
    return false;
  for (int j = 0; j < element->node_count; j++) {
    integral[j] = (Position){{0, 0, 0}};
    for (int q = 0; q < facet->count; q++)
      integral[j] = position_plus(
          integral[j], facet->point[q].weight * facet->point[q].basis.quadratic[j], value[q]);
  }
  return true;
}

static bool load_facet(Error *error, const Field *field, const Space *space, Facet facet,
                       double *b) {
  const FiniteElement element = element_of(space, facet.element);
  const Size dim = element.map.dim;
  Quadrature quadrature;
  Position integral[NODE_LIMIT];
  element_facet_quadrature(&element, facet.corner, &quadrature);
  if (!traction_integrate(error, field, &element, &quadrature, integral))
    return false;
  for (int j = 0; j < element.node_count; j++)
    for (Size c = 0; c < dim; c++)
      b[2 * (dim * element.node[j] + c)] += integral[j].x[c];
  return true;
}

bool traction_load(Error *error, const Problem *problem, const Space *space, double *b) {
  if (problem->traction_count == 0)
    return true;
  Pool scratch = {.error = error};
  const Field **field = traction_fields(&scratch, problem);
  FacetList facets;
  bool done = field && facets_build(&scratch, space, NULL, &facets);
  for (Size k = 0; done && k < facets.count; k++) {
    const Facet facet = facets.facet[k];
    done = !field[facet.face] || load_facet(error, field[facet.face], space, facet, b);
  }
  pool_free(&scratch);
  return done;
}
