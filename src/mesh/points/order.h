/** @file
 * The order in which a cell numbers the points of its lattice.
 *
 * Nodes go kind by kind: first the corners of the elements, then the midpoints, one direction of edge
 * after the other. That is the order in which the smoother visits them, and it puts rows with the same
 * values next to each other. To keep neighbours close in memory, it holds within a slab of a few lines
 * in 2D, or planes in 3D. */
#ifndef MESH_ORDER_H
#define MESH_ORDER_H

#include "mesh/lattice.h"

/** Along a line inside a cell, consecutive numbers go to every point, or to every second one. */
typedef enum { ALONG_LINES, KIND_BY_KIND } PointOrder;

/*@ predicate are_places(uint32_t *place, integer count) =
      \forall integer k; 0 <= k < count ==> place[k] < count; */

/** Lists the places of a lattice's `count` points in that order. That none is left out is tested,
 * not proved. */
/*@ requires points: 0 <= count <= INDEX_LIMIT && \valid_read(point + (0 .. count - 1));
    requires room: \valid(place + (0 .. count - 1));
    assigns place[0 .. count - 1];
    ensures range: are_places(place, count);
    ensures math: order == ALONG_LINES ==> \forall integer k; 0 <= k < count ==> place[k] == k; */
void order_list(int dim, PointOrder order, Index count, const Point *point, uint32_t *place);

#endif
