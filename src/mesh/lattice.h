/** @file
 * The lattice of a cell. After k uniform refinements, the vertices inside a coarse cell are the
 * points whose barycentric coordinates are multiples of 1/n, n = 2^k, and the elements are Kuhn's
 * simplices of that lattice. So no fine mesh needs to be stored. */
#ifndef MESH_LATTICE_H
#define MESH_LATTICE_H

#include "mesh/mesh.h"

/** The finest lattice has this many subdivisions. */
#define SUBDIVISION_LIMIT 32768

/** Barycentric coordinates times n, or a difference of such. `weight[3]` is zero in 2D. */
typedef struct {
  Index weight[4];
} Point;

/** The number of orders of the axes, d!: the Kuhn simplices of a square or cube. */
int lattice_path_count(int dim);

/** The axis along which Kuhn's path number `path` takes its step number `step`. */
int lattice_path_axis(int path, int step);

/** The number of points of a lattice with n subdivisions. */
Size lattice_size(int dim, Index n);

/** Lists the points line by line; along a line `weight[0]` rises and `weight[1]` falls. */
void lattice_list(int dim, Index n, Index count, Point *point);

/** The place of a point in that list. */
static inline Size lattice_index(int dim, Point point) {
  const Size t0 = point.weight[0];
  const Size t1 = t0 + point.weight[1];
  const Size t2 = dim == 3 ? t1 + point.weight[2] : 0;
  return t0 + t1 * (t1 + 1) / 2 + t2 * (t2 + 1) * (t2 + 2) / 6;
}

/** The vertices with nonzero weight: the face that has the point in its interior. */
static inline int lattice_support(Point point) {
  return (point.weight[0] > 0 ? 1 : 0) + (point.weight[1] > 0 ? 2 : 0) +
         (point.weight[2] > 0 ? 4 : 0) + (point.weight[3] > 0 ? 8 : 0);
}

/** A point on a face that two cells share, in the coordinates of the second. */
Point lattice_seen_from(const Mesh *mesh, Index cell, Point point, Index other);

/** Where a point of a cell's lattice with n subdivisions lies. */
Position lattice_position(const Mesh *mesh, Index cell, Index n, Point point);

#endif
