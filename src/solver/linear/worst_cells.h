/** @file
 * The cells that are most likely to blame when an iteration fails. */
#ifndef SOLVER_LINEAR_WORST_CELLS_H
#define SOLVER_LINEAR_WORST_CELLS_H

#include "mesh/mesh.h"
#include <stddef.h>

/** Writes how many cells are flat, and the places and shapes of the flattest. False, with an empty
 * text, if no cell is flat. */
bool worst_cells_describe(const Mesh *mesh, size_t size, char *text);

#endif
