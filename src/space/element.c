#include "space/element.h"

#include "mesh/geometry.h"

#include <math.h>

FiniteElement element_of(const Space *space, Size number) {
  const int dim = space->vertices.dim;
  const Index n = space->vertices.subdivisions, cell = refine_ancestor(&space->vertices, number);
  const Element corners = refine_element(dim, n, number);
  FiniteElement element = {.cell = cell,
                           .node_count = dim == 2 ? 6 : 10,
                           .map = refine_map(space->topology->mesh, cell, n, corners)};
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
  //@ assert share * (element->map.dim + 1) == 1;
  return map_position(&element->map,
                      (Barycentric){{share, share, share, element->map.dim == 3 ? share : 0}});
}

/** The quadratic basis function of node number k; zero if there is none. */
/*@ requires is_dimension(dim) && 0 <= k < NODE_LIMIT;
    assigns \nothing;
    ensures math: k < (dim == 2 ? 6 : 10) ==> \result == node_function(dim, lambda, k); */
static inline double node_value(int dim, Barycentric lambda, int k) {
  if (k <= dim)
    return lambda.of[k] * (2 * lambda.of[k] - 1);
  const int edge = k - dim - 1;
  return edge >= edge_count(dim) ? 0
                                 : 4 * lambda.of[edge_lower(edge)] * lambda.of[edge_upper(edge)];
}

Basis element_basis(int dim, Barycentric lambda) {
  Basis basis;
  basis.linear = lambda;
  /*@ loop invariant range: 0 <= k <= NODE_LIMIT;
      loop invariant done: \forall integer m; 0 <= m < k && m < (dim == 2 ? 6 : 10) ==>
        basis.quadratic[m] == node_function(dim, lambda, m);
      loop assigns k, basis.quadratic[0 .. NODE_LIMIT - 1];
      loop variant NODE_LIMIT - k; */
  for (int k = 0; k < NODE_LIMIT; k++)
    basis.quadratic[k] = node_value(dim, lambda, k);
  return basis;
}

/*@ requires \valid_read(map) && is_dimension(map->dim);
    assigns \nothing;
    ensures math: position: FOR_AXES(c, \result.position.x[c] == map_value(*map, rule.lambda, c));
    ensures math: weight: \exists Jacobian j; is_jacobian(j, *map, rule.lambda) &&
      \result.weight == rule.weight * \abs(oriented_volume(map->dim, j));
    ensures math: basis: is_basis_at(\result.basis, map->dim, rule.lambda); */
static QuadraturePoint inner_point(const SimplexMap *map, RulePoint rule) {
  const double volume = fabs(jacobian_volume(map->dim, map_jacobian(map, rule.lambda)));
  return (QuadraturePoint){.position = map_position(map, rule.lambda),
                           .weight = rule.weight * volume,
                           .normal = position_zero(),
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

/** The size of a facet and its outward unit normal. */
typedef struct {
  double area;
  Position normal;
} Side;

/** The gradient of the opposite corner's coordinate points inward, and its length is one over the
 * height. The area is d times the volume over the height. */
/*@ assigns \nothing;
    ensures math: \let square = dot_product(inward, inward); square > 0 ==>
      \result.area == dim * volume * \sqrt(square) &&
      FOR_AXES(c, \result.normal.x[c] == (-1 / \sqrt(square)) * inward.x[c]); */
static Side side_of(int dim, double volume, Position inward) {
  const double square = position_dot(inward, inward);
  if (!(square > 0))
    return (Side){0, position_zero()};
  const double steepness = sqrt(square);
  return (Side){dim * volume * steepness, position_times(-1 / steepness, inward)};
}

/*@ requires map: \valid_read(map) && is_dimension(map->dim);
    requires corner: 0 <= corner <= map->dim;
    assigns \nothing; */
static QuadraturePoint facet_point(const SimplexMap *map, int corner, RulePoint rule) {
  const int dim = map->dim;
  const Barycentric lambda = on_facet(rule.lambda, corner);
  const Geometry geometry = geometry_of_jacobian(dim, map_jacobian(map, lambda));
  const Side side = side_of(dim, geometry.volume, geometry_lambda_gradient(dim, &geometry, corner));
  return (QuadraturePoint){map_position(map, lambda), rule.weight * side.area, side.normal,
                           element_basis(dim, lambda)};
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
