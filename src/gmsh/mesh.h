/** @file
 * From the contents of an MSH file to a mesh. */
#ifndef GMSH_MESH_H
#define GMSH_MESH_H

#include "gmsh/file.h"

/** A mesh in the making. */
typedef struct {
  const GmshFile *file;
  Pool *pool;    /**< For the mesh. */
  Pool *scratch; /**< For the rest. */
  Mesh *mesh;
  Index *vertex_of_node; /**< NO_INDEX for a node in no cell. */
  uint64_t *cell_tag, *vertex_tag;
  bool high_order; /**< Whether some cell has more nodes than corners. */
  double height;   /**< The z of a plane mesh in the file. */
} GmshAssembly;

/** Takes the elements of the highest dimension as cells, once each, and their corners as vertices,
 * in the order of the file. */
bool gmsh_assemble_cells(GmshAssembly *assembly);

/** Then takes the physical groups of one dimension less as parts. */
bool gmsh_assemble_parts(GmshAssembly *assembly);

/** The corners of a triangle, a tetrahedron or a line, as numbers of the file's nodes. */
bool gmsh_corners(const GmshAssembly *assembly, const GmshElement *element, Simplex *corners);

/** Marks the simplices that have the same set of `corners` vertices as an earlier one and, unless
 * `group` is NULL, the same group. Simplices of one group must be adjacent. NULL on failure. */
bool *gmsh_find_repeats(Pool *pool, Index count, const Simplex *simplex, int corners,
                        const Keyed *group);

#endif
