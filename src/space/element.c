#include "space/element.h"

#include "mesh/geometry.h"

#include <math.h>

FiniteElement element_of(const Space *space, Size number) {
  const int dim = space->vertices.dim;
  const Index n = space->vertices.subdivisions, cell = refine_ancestor(&space->vertices, number);
  const Element corners = refine_element(dim, n, number);
  FiniteElement element = {.cell = cell, .node_count = dim == 2 ? 6 : 10};
  element.map = refine_map(space->topology->mesh, cell, n, corners);
  /*@ loop invariant 0 <= i <= dim + 1;
      loop assigns i, element.vertex[0 .. 3];
      loop variant dim + 1 - i; */
  for (int i = 0; i <= dim; i++)
    element.vertex[i] = numbering_find(&space->vertices, cell, corners.corner[i]);
  /*@ loop invariant 0 <= k <= element.node_count;
      loop assigns k, element.node[0 .. NODE_LIMIT - 1];
      loop variant element.node_count - k; */
  for (int k = 0; k < element.node_count; k++)
    element.node[k] = numbering_find(&space->nodes, cell, space_local_node(dim, corners, k));
  return element;
}

Position element_centroid(const FiniteElement *element) {
  const double share = 1.0 / (element->map.dim + 1);
  return map_position(&element->map,
                      (Barycentric){{share, share, share, element->map.dim == 3 ? share : 0}});
}

Basis element_basis(int dim, Barycentric lambda) {
  const int edges = edge_count(dim);
  Basis basis = {.linear = lambda};
  /*@ loop invariant 0 <= i <= dim + 1;
      loop assigns i, basis.quadratic[0 .. NODE_LIMIT - 1];
      loop variant dim + 1 - i; */
  for (int i = 0; i <= dim; i++)
    basis.quadratic[i] = lambda.of[i] * (2 * lambda.of[i] - 1);
  /*@ loop invariant 0 <= e <= edges;
      loop assigns e, basis.quadratic[0 .. NODE_LIMIT - 1];
      loop variant edges - e; */
  for (int e = 0; e < edges; e++)
    basis.quadratic[dim + 1 + e] = 4 * lambda.of[edge_lower(e)] * lambda.of[edge_upper(e)];
  return basis;
}

/*@ requires \valid_read(map) && is_dimension(map->dim);
    assigns \nothing; */
static QuadraturePoint inner_point(const SimplexMap *map, RulePoint rule) {
  const double volume = fabs(jacobian_volume(map->dim, map_jacobian(map, rule.lambda)));
  return (QuadraturePoint){.position = map_position(map, rule.lambda),
                           .weight = rule.weight * volume,
                           .basis = element_basis(map->dim, rule.lambda)};
}

void element_quadrature(const FiniteElement *element, Quadrature *quadrature) {
  const SimplexMap map = element->map;
  const int count = rule_count(map.dim);
  /*@ loop invariant 0 <= q <= count;
      loop assigns q, quadrature->point[0 .. RULE_LIMIT - 1];
      loop variant count - q; */
  for (int q = 0; q < count; q++)
    quadrature->point[q] = inner_point(&map, rule_point(map.dim, q));
  quadrature->count = count;
}

/** A point of the facet opposite to a corner, in the coordinates of the element. */
/*@ assigns \nothing; */
static Barycentric on_facet(Barycentric point, int corner) {
  return (Barycentric){
      {corner == 0 ? 0 : point.of[0], corner == 1 ? 0 : point.of[corner < 1 ? 0 : 1],
       corner == 2 ? 0 : point.of[corner < 2 ? 1 : 2], corner == 3 ? 0 : point.of[2]}};
}

/** The gradient of the corner's coordinate points inward, and its length is one over the height.
 * The area is d times the volume over the height. */
/*@ requires map: \valid_read(map) && is_dimension(map->dim);
    requires corner: 0 <= corner <= map->dim;
    assigns \nothing; */
static QuadraturePoint facet_point(const SimplexMap *map, int corner, RulePoint rule) {
  const Barycentric lambda = on_facet(rule.lambda, corner);
  const Geometry geometry = geometry_of_jacobian(map->dim, map_jacobian(map, lambda));
  const Position inward = geometry_lambda_gradient(map->dim, &geometry, corner);
  const double square = position_dot(inward, inward), steepness = square > 0 ? sqrt(square) : 0;
  return (QuadraturePoint){.position = map_position(map, lambda),
                           .weight = rule.weight * map->dim * geometry.volume * steepness,
                           .normal = position_times(steepness > 0 ? -1 / steepness : 0, inward),
                           .basis = element_basis(map->dim, lambda)};
}

void element_facet_quadrature(const FiniteElement *element, int corner, Quadrature *quadrature) {
  const SimplexMap map = element->map;
  const int count = rule_count(map.dim - 1);
  /*@ loop invariant 0 <= q <= count;
      loop assigns q, quadrature->point[0 .. RULE_LIMIT - 1];
      loop variant count - q; */
  for (int q = 0; q < count; q++)
    quadrature->point[q] = facet_point(&map, corner, rule_point(map.dim - 1, q));
  quadrature->count = count;
}
