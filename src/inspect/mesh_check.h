/** @file
 * What every mesh of a user must pass before the solver sees it. */
#ifndef INSPECT_MESH_CHECK_H
#define INSPECT_MESH_CHECK_H

#include "base/warning.h"
#include "inspect/labels.h"
#include "mesh/mesh.h"

/** Refuses, with STOKESMG_BAD_INPUT and the label of the culprit, an index out of range, a
 * coordinate that is not finite, an unused vertex, a degenerate cell, a facet of three cells, cells
 * folded over a facet, a crack left by duplicate or hanging nodes, regions that overlap, and a
 * part's facet that no cell has. Warns, once each, of cells with no interior vertex, of several
 * pieces, of regions that only touch, and of a domain that is not convex. Cells count as straight.
 * Takes nothing from the pool but its Error. */
bool mesh_check(Pool *pool, const Mesh *mesh, MeshLabels labels, WarningSink warnings);

#endif
