/** @file
 * The cells around each vertex. They are where to look for the other views of a face. */
#ifndef MESH_STAR_H
#define MESH_STAR_H

#include "mesh/support.h"

/** The cells around a vertex: the chain that starts at `first`, of length `degree`. */
typedef struct {
  Index first, degree;
} Star;

#ifdef __FRAMAC__
#include "verify/mesh/star.acsl"
#endif

/** Empties the stars of all vertices. */
/*@ requires mesh_sized(mesh) && star_allocated(mesh, star);
    assigns WHOLE(star);
    ensures is_star_from(mesh, star, mesh->cell_count); */
void stars_clear(const Mesh *mesh, Star *star);

/** Puts a cell at the head of its vertices' stars. The cells are entered from last to first. */
/*@ requires stars: mesh_ok(mesh) && star_allocated(mesh, star);
    requires order: is_cell(mesh, cell) && is_star_from(mesh, star, cell + 1);
    assigns WHOLE(star);
    ensures is_star_from(mesh, star, cell); */
void stars_enter(const Mesh *mesh, Index cell, Star *star);

/** The first view, among the cells in the stars, of the face that the `chosen` vertices of a
 * simplex span; or NO_INDEX. `next` links the views of each vertex. */
/*@ requires is_searchable(mesh, next, star, earliest) && 0 <= chosen < SUPPORTS;
    assigns \nothing;
    ensures no_face_before(mesh, \result, earliest); */
Index stars_find_face(const Mesh *mesh, const Index *next, const Star *star, Simplex simplex,
                      int chosen)
    /*@ ghost (Index earliest) */;

#endif
