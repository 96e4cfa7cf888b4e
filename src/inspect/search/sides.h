/** @file
 * Which cells share a facet. The checks need no more of the Topology than this, which is far
 * cheaper to find. Side number `(dim + 1) * cell + corner` is the facet opposite to that corner. */
#ifndef INSPECT_SEARCH_SIDES_H
#define INSPECT_SEARCH_SIDES_H

#include "mesh/mesh.h"

/** The sides of a mesh's cells. The facets of its parts follow them, in order. */
typedef struct {
  const Mesh *mesh;
  Index count;       /**< Of the sides of cells. */
  Index *first;      /**< For each side and each facet of a part, the first with its vertices. */
  Index *twin;       /**< For each side, another with its vertices; NO_INDEX on the boundary. */
  bool *on_boundary; /**< For each vertex. */
} Sides;

/** Matches the sides. All vertex numbers must be in range. */
bool sides_build(Pool *pool, const Mesh *mesh, Sides *sides);

/** The vertices of a side. */
Simplex sides_facet(const Mesh *mesh, Index side);

/** The cell of a side. */
static inline Index side_cell(const Mesh *mesh, Index side) {
  return mesh->dim == 2 ? side / 3 : side / 4;
}

/** The corner of that cell which it leaves out. */
static inline int side_corner(const Mesh *mesh, Index side) {
  return mesh->dim == 2 ? side % 3 : side % 4;
}

#endif
