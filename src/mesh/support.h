/** @file
 * A *support* is a set of a cell's vertices, as four bits. It spans a *face* of the cell: a vertex,
 * an edge, a triangle or the cell itself. Face number `SUPPORTS * cell + support` is that face as
 * seen from that cell, and is called a *view* of it. */
#ifndef MESH_SUPPORT_H
#define MESH_SUPPORT_H

#include "mesh/mesh.h"

/** The number of subsets of four vertices. */
#define SUPPORTS 16

#ifdef __FRAMAC__
#include "verify/mesh/support.acsl"
#endif

/** The support of one vertex. */
/*@ requires 0 <= corner < 4;
    assigns \nothing;
    ensures \result == bit(corner); */
static inline int support_of_corner(int corner) {
  return corner == 0 ? 1 : corner == 1 ? 2 : corner == 2 ? 4 : 8;
}

/** The support of the whole cell. */
/*@ assigns \nothing;
    ensures \result == (dim == 2 ? 7 : 15); */
static inline int support_of_cell(int dim) {
  return dim == 2 ? 7 : 15;
}

/** Whether a support has a vertex. */
/*@ requires 0 <= support && 0 <= corner < 4;
    assigns \nothing; */
static inline bool support_has(int support, int corner) {
  return support / support_of_corner(corner) % 2 == 1;
}

/** The number of vertices in a support. */
/*@ requires 0 <= support < SUPPORTS;
    assigns \nothing;
    ensures \result == size_of_support(support); */
static inline int support_size(int support) {
  return support % 2 + support / 2 % 2 + support / 4 % 2 + support / 8;
}

#endif
