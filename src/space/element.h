/** @file
 * One finite element of a level, straight or curved: its nodes, its basis and its quadrature. The
 * map of a curved cell is quadratic on each of its elements, so they are isoparametric. */
#ifndef SPACE_ELEMENT_H
#define SPACE_ELEMENT_H

#include "mesh/rule.h"
#include "space/shape.h"
#include "space/space.h"

/** The most nodes that an element has. */
#define NODE_LIMIT 10

/** A triangle or tetrahedron of a level. */
typedef struct {
  Index cell;             /**< The coarse cell that it lies in. */
  int node_count;         /**< 6 or 10. */
  Index node[NODE_LIMIT]; /**< In the order of space_element_nodes(). */
  Index vertex[4];        /**< The pressure numbers of its corners. */
  SimplexMap map;
} FiniteElement;

/** The values of an element's basis functions at one point. */
typedef struct {
  Barycentric linear;           /**< Of the pressure at `vertex[i]`. */
  double quadratic[NODE_LIMIT]; /**< Of the velocity at `node[k]`. */
} Basis;

/** A point of a quadrature rule. */
typedef struct {
  Position position;
  double weight;   /**< The weights sum to the length, area or volume. */
  Position normal; /**< On a facet, the outward unit normal. */
  Basis basis;
} QuadraturePoint;

/** A rule of rule.h, laid on an element or on one of its facets. */
typedef struct {
  int count;
  QuadraturePoint point[RULE_LIMIT];
} Quadrature;

#ifdef __FRAMAC__
#include "verify/space/element.acsl"
#endif

/** Element number `number`, which is below space_element_count(). */
/*@ requires space: space_ok(space);
    requires element: 0 <= number < elements_in_mesh(&space->vertices);
    assigns \nothing;
    ensures cell: is_cell(space->topology->mesh, \result.cell);
    ensures dimension: \result.map.dim == space->vertices.dim;
    ensures nodes: \result.node_count == (space->vertices.dim == 2 ? 6 : 10); */
FiniteElement element_of(const Space *space, Size number);

/** Where its barycentric coordinates are all equal. */
/*@ requires \valid_read(element) && is_dimension(element->map.dim);
    assigns \nothing; */
Position element_centroid(const FiniteElement *element);

/** The basis functions at a point. */
/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: is_basis_at(\result, dim, lambda); */
Basis element_basis(int dim, Barycentric lambda);

/** The quadrature of an element: 6 or 14 points. */
/*@ requires element: \valid_read(element) && is_dimension(element->map.dim);
    requires result: \valid(quadrature) && \separated(element, quadrature);
    assigns *quadrature;
    ensures 0 <= quadrature->count <= RULE_LIMIT; */
void element_quadrature(const FiniteElement *element, Quadrature *quadrature);

/** The quadrature of its facet opposite to a corner: 3 or 6 points. The basis is still that of the
 * element, and is exactly zero for the nodes off the facet. */
/*@ requires element: \valid_read(element) && is_dimension(element->map.dim);
    requires corner: 0 <= corner <= element->map.dim;
    requires result: \valid(quadrature) && \separated(element, quadrature);
    assigns *quadrature;
    ensures 0 <= quadrature->count <= RULE_LIMIT; */
void element_facet_quadrature(const FiniteElement *element, int corner, Quadrature *quadrature);

#endif
