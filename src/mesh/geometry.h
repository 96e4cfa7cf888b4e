/** @file
 * The affine map of a cell. */
#ifndef MESH_GEOMETRY_H
#define MESH_GEOMETRY_H

#include "mesh/mesh.h"

/** What integrals need to know of a cell, in its lattice coordinates
 * \f$t_a = \lambda_0 + \dots + \lambda_a\f$, \f$a < d\f$. */
typedef struct {
  double volume;
  Position gradient[3]; /**< \f$\nabla t_a\f$. */
  double metric[9];     /**< \f$\nabla t_a \cdot \nabla t_b\f$ at 3a + b. */
} Geometry;

/** \f$a \cdot b\f$. */
/*@ assigns \nothing; */
double position_dot(Position a, Position b);

/** \f$a \times b\f$. */
/*@ assigns \nothing; */
Position position_cross(Position a, Position b);

/** The columns \f$v_a - v_{a+1}\f$ of the Jacobian of \f$t \mapsto x\f$. In 2D the third is the
 * unit normal of the plane, so that the formulas of 3D serve both. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell) && \valid(edge + (0 .. 2));
    assigns edge[0 .. 2]; */
void geometry_edges(const Mesh *mesh, Index cell, Position edge[3]);

/** Computes the geometry of a cell; false if the cell is flat. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell) && \valid(geometry);
    assigns *geometry; */
bool geometry_of_cell(const Mesh *mesh, Index cell, Geometry *geometry);

#endif
