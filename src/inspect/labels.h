/** @file
 * The numbers by which messages name cells and vertices. */
#ifndef INSPECT_LABELS_H
#define INSPECT_LABELS_H

#include "base/types.h"

/** The numbers by which the user knows the cells and vertices. NULL means their indices. */
typedef struct {
  const uint64_t *cell, *vertex;
} MeshLabels;

/** The label of a cell or a vertex, from one of the two arrays of MeshLabels. */
static inline uint64_t mesh_label(const uint64_t *labels, Index index) {
  return labels ? labels[index] : (uint64_t)index;
}

#endif
