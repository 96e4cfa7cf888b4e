/** @file
 * The Taylor-Hood space of one level: quadratic velocities and linear pressures. */
#ifndef SPACE_SPACE_H
#define SPACE_SPACE_H

#include "mesh/refine.h"

/** On level k the pressure lives on the lattice of 2^k subdivisions, the velocity on the next. */
typedef struct {
  const Topology *topology;
  Numbering vertices; /**< The pressure's points. */
  Numbering nodes;    /**< The velocity's points; `nodes.count` of them. */
} Space;

#ifdef __FRAMAC__
#include "verify/space/space.acsl"
#endif

/** Numbers the vertices of a level along the lines, and its nodes kind by kind. */
bool space_build(Pool *pool, const Topology *topology, int level, Space *space);

/** The number of triangles or tetrahedra of the level. */
/*@ requires space_ok(space) && elements_in_mesh(&space->vertices) <= INT64_MAX;
    assigns \nothing;
    ensures math: \result == elements_in_mesh(&space->vertices); */
Size space_element_count(const Space *space);

/** The 6 or 10 nodes of an element in VTK's order: its vertices, in either orientation, then the
 * midpoints of the edges 01, 12, 02, 03, 13, 23. The elements of a coarse cell are consecutive. */
/*@ requires space: space_ok(space) && 0 <= element < elements_in_mesh(&space->vertices);
    requires room: can_answer(space, node, 10);
    assigns node[0 .. 9]; */
void space_element_nodes(const Space *space, Size element, Index node[10]);

/** Node number k of an element in that order, as a point of the nodes' lattice. */
/*@ requires node: is_dimension(dim) && 0 <= k < (dim == 2 ? 6 : 10);
    requires element: corners_within(element, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, -WEIGHT_LIMIT, WEIGHT_LIMIT); */
Point space_local_node(int dim, Element element, int k);

/** Where a node lies. */
/*@ requires space_ok(space) && 0 <= node < space->nodes.count;
    assigns \nothing; */
Position space_node_position(const Space *space, Index node);

/** The two vertices, as pressure numbers, that a node lies midway between; equal at a vertex. */
/*@ requires space_ok(space) && 0 <= node < space->nodes.count && \valid(vertex + (0 .. 1));
    assigns vertex[0 .. 1];
    ensures NO_INDEX <= vertex[0] < \old(space->vertices.count); */
void space_node_ends(const Space *space, Index node, Index vertex[2]);

#endif
