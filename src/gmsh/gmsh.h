/** @file
 * Reads Gmsh's MSH files: versions 2.x, 4.0 and 4.1, as text or binary. */
#ifndef GMSH_GMSH_H
#define GMSH_GMSH_H

#include "base/warning.h"
#include "mesh/mesh.h"

/** Reads the triangles or tetrahedra of a file, curved if they are of second order or higher. Its
 * physical groups of facets and of cells are listed in order of their tags. The mesh has been
 * through mesh_check(), mesh_unfold() and mesh_arrange(). Errors name the file, and in it the line
 * or the element's tag. */
bool gmsh_read(Pool *pool, const char *path, Mesh *mesh, WarningSink warnings);

/** The same for the `size` bytes of a file, of which none is kept. */
bool gmsh_parse(Pool *pool, const char *bytes, size_t size, Mesh *mesh, WarningSink warnings);

#endif
