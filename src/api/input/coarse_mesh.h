/** @file
 * The coarse mesh of a solver: built in, around its measurements, from a file or from arrays. */
#ifndef API_INPUT_COARSE_MESH_H
#define API_INPUT_COARSE_MESH_H

#include "api/solver.h"

/** The meshes that need no file. */
typedef enum { NOT_BUILT_IN, BUILT_IN_SQUARE, BUILT_IN_CUBE, BUILT_IN_DATA } BuiltIn;

/** The mesh that a name stands for. "square" and "cube" always do. They do in capitals too, and so
 * does "data", unless there is a file at `path`, which is where the name would lead. */
BuiltIn coarse_mesh_named(const char *name, const char *path);

/** Which of them the solver's mesh is. */
BuiltIn coarse_mesh_built_in(const stokesmg_solver *solver);

/** The topology of the solver's mesh, or NULL. It is read and checked unless the cache has it
 * already. The solver must hold no results, since they refer to the old one. */
const Topology *coarse_mesh_load(stokesmg_solver *solver, const Measurements *data);

#endif
