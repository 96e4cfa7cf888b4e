/** @file
 * Uniform refinement: a triangle into four, a tetrahedron into eight by Bey's rule. */
#ifndef MESH_REFINE_H
#define MESH_REFINE_H

#include "mesh/points/numbering.h"

/** A simplex whose corners are lattice points of a coarse cell. */
typedef struct {
  Point corner[4];
} Element;

#ifdef __FRAMAC__
#include "verify/mesh/refine.acsl"
#endif

/** The number of elements in a coarse cell whose edges are cut into n: n^dim. */
/*@ requires is_subdivision_count(n);
    assigns \nothing;
    ensures math: \result == elements_in_cell(dim, n) && \result >= 1; */
Size refine_element_count(int dim, Index n);

/** The midpoint of two corners, on the lattice that is twice as fine. */
/*@ requires corners: \valid_read(element) && corners_within(*element, SUBDIVISION_LIMIT);
    requires range: 0 <= i < 4 && 0 <= j < 4;
    assigns \nothing;
    ensures math: is_midpoint(\result, element->corner[i], element->corner[j]); */
Point refine_midpoint(const Element *element, int i, int j);

/** One of the 2^dim children, on the lattice that is twice as fine. */
/*@ requires dimension: is_dimension(dim) && 0 <= child < 4 * (dim - 1);
    requires corners: \valid_read(parent) && corners_within(*parent, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures math: rule: is_child(dim, \result, *parent, child);
    ensures math: inside: \forall integer n; corners_within(*parent, n) ==> corners_within(\result, 2 * n); */
Element refine_child(int dim, const Element *parent, int child);

/** An element of the lattice with n = 2^k subdivisions. The last k digits of its number, in base
 * 2^dim, are its line of descent. */
/*@ requires is_dimension(dim) && is_subdivision_count(n) && 0 <= number;
    assigns \nothing;
    ensures math: corners_within(\result, n); */
Element refine_element(int dim, Index n, Size number);

/** The map of an element of a cell whose edges are cut into n. */
/*@ requires cell: mesh_ok(mesh) && is_cell(mesh, cell);
    requires subdivisions: n > 0;
    assigns \nothing;
    ensures \result.dim == mesh->dim; */
SimplexMap refine_map(const Mesh *mesh, Index cell, Index n, Element corners);

/** The number of elements of the mesh whose vertices are numbered. */
/*@ requires numbering_allocated(vertices) && elements_in_mesh(vertices) <= INT64_MAX;
    assigns \nothing;
    ensures math: \result == elements_in_mesh(vertices) && \result >= 0; */
Size refine_total(const Numbering *vertices);

/** The coarse cell that holds one of them. */
/*@ requires numbering_allocated(vertices) && 0 <= element < elements_in_mesh(vertices);
    assigns \nothing;
    ensures is_cell(MESH_OF(vertices), \result); */
Index refine_ancestor(const Numbering *vertices, Size element);

/** Writes out the mesh of a level, without parts or groups. Its cell c lies in the coarse cell
 * c / 2^(dim level), and refining it further gives the same mesh as refining the coarse one. */
/*@ requires CAN_BUILD(pool, fine) && topology_ok(topology);
    assigns ALLOCATION(pool), *fine; */
bool mesh_refine(Pool *pool, const Topology *topology, int level, Mesh *fine);

#endif
