/** @file
 * What every mesh of a user must pass before the solver sees it. */
#ifndef INSPECT_MESH_CHECK_H
#define INSPECT_MESH_CHECK_H

#include "base/warning.h"
#include "mesh/mesh.h"

/** The numbers by which the user knows the cells and vertices. NULL means their indices. */
typedef struct {
  const uint64_t *cell, *vertex;
} MeshLabels;

/** The label of a cell or a vertex, from one of the two arrays of MeshLabels. */
static inline uint64_t mesh_label(const uint64_t *labels, Index index) {
  return labels ? labels[index] : (uint64_t)index;
}

/** Refuses, with STOKESMG_BAD_INPUT and the label of the culprit, an index out of range, a
 * coordinate that is not finite, an unused vertex, a degenerate cell, a facet of three cells, cells
 * folded over a facet, a crack left by duplicate or hanging nodes, regions that overlap, and a
 * part's facet that no cell has. Warns, once each, of cells with no interior vertex, of several
 * pieces and of a domain that is not convex.
 * Takes nothing from the pool but its Error. */
bool mesh_check(Pool *pool, const Mesh *mesh, MeshLabels labels, WarningSink warnings);

#endif
