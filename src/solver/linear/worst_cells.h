/** @file
 * The cells that are most likely to blame when an iteration fails. */
#ifndef SOLVER_LINEAR_WORST_CELLS_H
#define SOLVER_LINEAR_WORST_CELLS_H

#include "mesh/mesh.h"
#include <stddef.h>

/** The largest aspect of a cell, as in flatness.h. */
double worst_cells_aspect(const Mesh *mesh);

/** The share of the cells that patches of a reach may cover. */
double worst_cells_share(const Mesh *mesh, int reach);

/** Writes how many cells are flat, and the places and shapes of the flattest. False, with an empty
 * text, if no cell is flat. */
bool worst_cells_describe(const Mesh *mesh, size_t size, char *text);

#endif
