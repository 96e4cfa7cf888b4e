/** @file
 * Makes the bends of a second-order mesh fit to compute with. */
#ifndef INSPECT_MESH_UNFOLD_H
#define INSPECT_MESH_UNFOLD_H

#include "inspect/mesh_check.h"

/** In a checked mesh, drops the bends that are only rounding, gives each edge the bend that its first
 * cell has, and straightens all edges of the cells that fold over, in their neighbours too. One
 * warning names those cells. If nothing curved is left, `mesh->bend` becomes NULL. Refuses a bend
 * that is not finite. Takes nothing from the pool but its Error. */
bool mesh_unfold(Pool *pool, Mesh *mesh, MeshLabels labels, WarningSink warnings);

#endif
