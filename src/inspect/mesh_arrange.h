/** @file
 * The freedom that a mesh leaves in its numbering, spent on the solver's speed. */
#ifndef INSPECT_MESH_ARRANGE_H
#define INSPECT_MESH_ARRANGE_H

#include "mesh/mesh.h"

/** Orders the cells of a checked mesh so that neighbours lie close in memory, and the vertices of
 * each tetrahedron so that refinement gives it the best-shaped children. Bends and groups follow
 * their cells, in place; the vertices keep their numbers. Takes nothing from the pool but its Error. */
bool mesh_arrange(Pool *pool, Mesh *mesh);

#endif
