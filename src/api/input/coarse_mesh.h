/** @file
 * The coarse mesh of a solver: built in, from a file or from arrays. */
#ifndef API_COARSE_MESH_H
#define API_COARSE_MESH_H

#include "api/solver.h"

/** The dimension of the built-in mesh of that name, or 0 if there is none. */
int coarse_mesh_built_in(const char *name);

/** The dimension of the solver's mesh if that is built in, or else 0. */
int coarse_mesh_box(const stokesmg_solver *solver);

/** The topology of the solver's mesh, which is read and checked now; or NULL. */
const Topology *coarse_mesh_load(stokesmg_solver *solver, Pool *pool);

#endif
