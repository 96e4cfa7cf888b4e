/** @file
 * Brings an MSH file into memory. */
#ifndef GMSH_LOAD_H
#define GMSH_LOAD_H

#include "base/pool.h"

/** The bytes of a file or a pipe, or NULL on failure. What does not start like a mesh is refused
 * without reading on, and so is a file of 2 GB or more. */
const char *gmsh_load(Pool *pool, const char *path, size_t *size);

#endif
