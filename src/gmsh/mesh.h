/** @file
 * From the contents of an MSH file to a mesh. */
#ifndef GMSH_MESH_H
#define GMSH_MESH_H

#include "gmsh/file.h"

/** A mesh in the making. */
typedef struct {
  const GmshFile *file;
  Pool *pool;    /**< For the mesh. */
  Pool *scratch; /**< For the rest, but for the tags of cells and vertices. */
  Pool *tags;
  Mesh *mesh;
  Index *vertex_of_node;  /**< NO_INDEX for a node in no cell. */
  Index *cell_of_element; /**< NO_INDEX for an element of lower dimension. */
  uint64_t *cell_tag, *vertex_tag;
  double height; /**< The z of a plane mesh in the file. */
} GmshAssembly;

/** Takes the elements of the highest dimension as cells, once each, and their corners as vertices,
 * in the order of the file. */
bool gmsh_assemble_cells(GmshAssembly *assembly);

/** Then bends the edges of cells of higher order, to the quadratics through their middles. */
bool gmsh_assemble_bends(GmshAssembly *assembly);

/** Then takes the physical groups of facets as parts, and those of cells as the mesh's groups. */
bool gmsh_assemble_parts(GmshAssembly *assembly);

/** The number among the file's nodes of one that an element uses; NO_INDEX is a failure. */
Index gmsh_find_node(const GmshAssembly *assembly, const GmshElement *element, uint64_t tag);

/** The corners of a triangle, a tetrahedron or a line, as numbers of the file's nodes. */
bool gmsh_corners(const GmshAssembly *assembly, const GmshElement *element, Simplex *corners);

#endif
