/** @file
 * What integrals need to know of a straight cell, or of a curved one at one point. */
#ifndef MESH_GEOMETRY_H
#define MESH_GEOMETRY_H

#include "mesh/mesh.h"

/** The inverse of a Jacobian, in the lattice coordinates \f$t_a = \lambda_0 + \dots + \lambda_a\f$,
 * \f$a < d\f$. */
typedef struct {
  double volume;
  Position gradient[3]; /**< \f$\nabla t_a\f$. */
  double metric[9];     /**< \f$\nabla t_a \cdot \nabla t_b\f$ at 3a + b. */
  bool curved;          /**< Of a cell: whether the above is only that of its chords. */
} Geometry;

#ifdef __FRAMAC__
#include "verify/mesh/geometry.acsl"
#endif

/** The geometry that belongs to a Jacobian. All zero if that is singular. */
/*@ assigns \nothing;
    ensures math: \abs(jacobian_determinant(jacobian)) > 0 ==> is_geometry_of(\result, dim, jacobian); */
Geometry geometry_of_jacobian(int dim, Jacobian jacobian);

/** Computes the geometry of a cell, as if it were straight; false if it is flat. */
/*@ requires cell: mesh_ok(mesh) && is_cell(mesh, cell);
    requires result: \valid(geometry);
    assigns *geometry; */
bool geometry_of_cell(const Mesh *mesh, Index cell, Geometry *geometry);

/** \f$\nabla\lambda_i\f$, which is \f$\nabla t_i - \nabla t_{i-1}\f$. */
/*@ requires geometry: \valid_read(geometry);
    requires corner: is_dimension(dim) && 0 <= i <= dim;
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == lambda_gradient(*geometry, dim, i, c)); */
static inline Position geometry_lambda_gradient(int dim, const Geometry *geometry, int i) {
  const Position zero = position_zero();
  return position_minus(i < dim ? geometry->gradient[i] : zero,
                        i > 0 ? geometry->gradient[i - 1] : zero);
}

#endif
