/** @file
 * The lattice of a cell. After k uniform refinements, the vertices inside a coarse cell are the
 * points whose barycentric coordinates are multiples of 1/n, n = 2^k, and the elements are Kuhn's
 * simplices of that lattice. So no fine mesh needs to be stored. */
#ifndef MESH_LATTICE_H
#define MESH_LATTICE_H

#include "mesh/mesh.h"

/** The finest lattice has this many subdivisions. */
#define SUBDIVISION_LIMIT 32768

/** A cube has this many Kuhn simplices; see lattice_path_count(). */
#define PATH_LIMIT 6

/** Barycentric coordinates times n, or a difference of such. `weight[3]` is zero in 2D. */
typedef struct {
  Index weight[4];
} Point;

#ifdef __FRAMAC__
#include "verify/mesh/lattice.acsl"
#endif

/** The number of orders of the axes, d!: the Kuhn simplices of a square or cube. */
/*@ assigns \nothing;
    ensures \result == (dim == 2 ? 2 : 6); */
int lattice_path_count(int dim);

/** The axis along which Kuhn's path number `path` takes its step number `step`. */
/*@ requires 0 <= path < PATH_LIMIT && 0 <= step < 3;
    assigns \nothing;
    ensures math: \result == path_axis(path, step) && 0 <= \result < 3; */
int lattice_path_axis(int path, int step);

/** The number of points of a lattice with n subdivisions. */
/*@ requires is_subdivision_count(n);
    assigns \nothing;
    ensures math: \result == points_in_lattice(dim, n) && \result >= 1; */
Size lattice_size(int dim, Index n);

/** The first point of a lattice. */
/*@ requires n >= 0;
    assigns \nothing;
    ensures math: point_within(\result, n) && total_weight(\result) == n; */
Point lattice_first(int dim, Index n);

/** The next point of the line, or else the first of the next line, or else of the next plane. Along
 * a line `weight[0]` rises and `weight[1]` falls. */
/*@ requires point_within(p, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures math: point_within(\result, total_weight(p)) && total_weight(\result) == total_weight(p); */
Point lattice_successor(Point p);

/** Lists the points in that order. */
/*@ requires is_subdivision_count(n) && 0 <= count && \valid(point + (0 .. count - 1));
    assigns point[0 .. count - 1];
    ensures all_within(point, count, n); */
void lattice_list(int dim, Index n, Index count, Point *point);

/** The number of points in the first t lines of a plane. */
/*@ requires -3 * WEIGHT_LIMIT <= t <= 3 * WEIGHT_LIMIT;
    assigns \nothing;
    ensures \result == triangular(t) && -PLACE_LIMIT <= \result <= PLACE_LIMIT; */
static inline Size lattice_lines(Size t) {
  return t * (t + 1) / 2;
}

/** The number of points in the first t planes. */
/*@ requires -3 * WEIGHT_LIMIT <= t <= 3 * WEIGHT_LIMIT;
    assigns \nothing;
    ensures \result == tetrahedral(t) && -PLACE_LIMIT <= \result <= PLACE_LIMIT; */
static inline Size lattice_planes(Size t) {
  return t * (t + 1) * (t + 2) / 6;
}

/** The place of a point in the list. */
/*@ requires weights_between(point, -WEIGHT_LIMIT, WEIGHT_LIMIT);
    assigns \nothing;
    ensures math: \result == place_in_lattice(dim, point); */
static inline Size lattice_index(int dim, Point point) {
  const Size t0 = point.weight[0];
  const Size t1 = t0 + point.weight[1];
  return t0 + lattice_lines(t1) + (dim == 3 ? lattice_planes(t1 + point.weight[2]) : 0);
}

/** The vertices with nonzero weight: the face that has the point in its interior. */
/*@ assigns \nothing;
    ensures 0 <= \result < 16; */
static inline int lattice_support(Point point) {
  return (point.weight[0] > 0 ? 1 : 0) + (point.weight[1] > 0 ? 2 : 0) +
         (point.weight[2] > 0 ? 4 : 0) + (point.weight[3] > 0 ? 8 : 0);
}

/** The first `dim` weights modulo two. Among the nodes, that is zero at a corner of the elements, and
 * else tells the direction of the edge. */
/*@ assigns \nothing;
    ensures 0 <= \result < 8; */
static inline int lattice_parity(int dim, Point point) {
  return (point.weight[0] % 2 != 0 ? 1 : 0) + (point.weight[1] % 2 != 0 ? 2 : 0) +
         (dim == 3 && point.weight[2] % 2 != 0 ? 4 : 0);
}

/** A point on a face that two cells share, in the coordinates of the second. */
/*@ requires mesh: mesh_sized(mesh) && is_cell(mesh, cell) && is_cell(mesh, other);
    requires point: weights_between(point, 0, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, 0, SUBDIVISION_LIMIT); */
Point lattice_seen_from(const Mesh *mesh, Index cell, Point point, Index other);

/** The barycentric coordinates of a point of the lattice with n subdivisions. */
/*@ requires n > 0;
    assigns \nothing;
    ensures math: FOR_CORNERS(i, \result.of[i] == (1.0 / n) * point.weight[i]); */
static inline Barycentric lattice_barycentric(Index n, Point point) {
  const double h = 1.0 / n;
  return (Barycentric){
      {h * point.weight[0], h * point.weight[1], h * point.weight[2], h * point.weight[3]}};
}

/** Where a point of a cell's lattice with n subdivisions lies. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell) && n > 0;
    assigns \nothing; */
Position lattice_position(const Mesh *mesh, Index cell, Index n, Point point);

#endif
