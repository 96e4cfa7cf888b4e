/** @file
 * The quadratic map from barycentric coordinates onto a straight or curved simplex,
 * \f[ x(\lambda) = \sum_i \lambda_i v_i + \sum_{i<j} 4\lambda_i\lambda_j b_{ij}, \f]
 * where the *bend* \f$b_{ij}\f$ leads from the middle of a chord to that of its curved edge. */
#ifndef MESH_MAP_H
#define MESH_MAP_H

#include "mesh/position.h"

/** The bends of the edges 01, 12, 02, 03, 13, 23, which is VTK's order. A triangle has the first
 * three, and the rest are zero. */
typedef struct {
  Position edge[6];
} Bend;

/** A simplex in space. `corner[3]` is zero in 2D. */
typedef struct {
  int dim;
  Position corner[4];
  Bend bend;
} SimplexMap;

/** The derivatives of x by the lattice coordinates \f$t_a = \lambda_0 + \dots + \lambda_a\f$,
 * \f$a < d\f$. In 2D the third is the unit normal, so that the formulas of 3D serve both. */
typedef struct {
  Position column[3];
} Jacobian;

#ifdef __FRAMAC__
#include "verify/mesh/map.acsl"
#endif

/** The third column of a Jacobian in 2D. */
/*@ assigns \nothing;
    ensures math: is_plane_normal(\result); */
static inline Position plane_normal(void) {
  Position normal = position_zero();
  normal.x[2] = 1;
  return normal;
}

/** The number of edges of a simplex. */
/*@ assigns \nothing;
    ensures \result == (dim == 2 ? 3 : 6); */
static inline int edge_count(int dim) {
  return dim == 2 ? 3 : 6;
}

/** The lower corner of an edge, in the order of a Bend. */
/*@ requires 0 <= edge < 6;
    assigns \nothing;
    ensures \result == lower_end(edge); */
static inline int edge_lower(int edge) {
  return edge == 5 ? 2 : edge == 1 || edge == 4 ? 1 : 0;
}

/** Its upper corner. */
/*@ requires 0 <= edge < 6;
    assigns \nothing;
    ensures \result == upper_end(edge); */
static inline int edge_upper(int edge) {
  return edge == 0 ? 1 : edge < 3 ? 2 : 3;
}

/** Whether any edge is bent. */
/*@ requires \valid_read(bend);
    assigns \nothing; */
bool bend_is_curved(const Bend *bend);

/** \f$\sum_{i<j} 4\lambda_i\lambda_j b_{ij}\f$: how far the bends move a point. */
/*@ requires \valid_read(bend);
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == bend_term(*bend, lambda, c)); */
Position bend_at(const Bend *bend, Barycentric lambda);

/** \f$x(\lambda)\f$. */
/*@ requires \valid_read(map);
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == map_value(*map, lambda, c)); */
Position map_position(const SimplexMap *map, Barycentric lambda);

/** Its derivatives. */
/*@ requires \valid_read(map);
    assigns \nothing;
    ensures math: is_jacobian(\result, *map, lambda); */
Jacobian map_jacobian(const SimplexMap *map, Barycentric lambda);

/** The volume of the straight simplex that has this Jacobian, negative if its orientation is. */
/*@ assigns \nothing;
    ensures math: \result == oriented_volume(dim, jacobian); */
double jacobian_volume(int dim, Jacobian jacobian);

/** The area or volume of the simplex, with the same sign. */
/*@ requires \valid_read(map) && is_dimension(map->dim);
    assigns \nothing; */
double map_volume(const SimplexMap *map);

/** The map of the simplex whose corners have these coordinates in the whole. */
/*@ requires \valid_read(whole) && \valid_read(corner + (0 .. 3));
    assigns \nothing;
    ensures dimension: \result.dim == whole->dim;
    ensures math: corners: \forall integer k; 0 <= k < 4 && k <= whole->dim ==>
      FOR_AXES(c, \result.corner[k].x[c] == map_value(*whole, corner[k], c)); */
SimplexMap map_restrict(const SimplexMap *whole, const Barycentric corner[4]);

#endif
