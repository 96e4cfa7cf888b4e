/** @file
 * Uniform refinement: a triangle into four, a tetrahedron into eight by Bey's rule. */
#ifndef MESH_REFINE_H
#define MESH_REFINE_H

#include "mesh/numbering.h"

/** A simplex whose corners are lattice points of a coarse cell. */
typedef struct {
  Point corner[4];
} Element;

/** The number of elements in a coarse cell whose edges are cut into n: n^dim. */
Size refine_element_count(int dim, Index n);

/** The midpoint of two corners, on the lattice that is twice as fine. */
Point refine_midpoint(const Element *element, int i, int j);

/** One of the 2^dim children, on the lattice that is twice as fine. */
Element refine_child(int dim, const Element *parent, int child);

/** An element of the lattice with n = 2^k subdivisions. The k digits of its number, in base 2^dim,
 * are its line of descent. */
Element refine_element(int dim, Index n, Size number);

/** Writes out the mesh of a level, without parts. Its cell c lies in the coarse cell
 * c / 2^(dim level), and refining it further gives the same mesh as refining the coarse one. */
bool mesh_refine(Pool *pool, const Topology *topology, int level, Mesh *fine);

#endif
