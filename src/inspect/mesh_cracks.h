/** @file
 * Finds boundary that is no boundary.
 *
 * Where cells touch without sharing their facets, the solver would see a wall. Duplicate nodes,
 * hanging nodes, facets that are cut differently from their two sides, and regions meshed on top of
 * each other have one sign in common: a vertex or the centre of a facet of the supposed boundary
 * lies in, or on, a cell to which it does not belong. */
#ifndef INSPECT_MESH_CRACKS_H
#define INSPECT_MESH_CRACKS_H

#include "inspect/labels.h"
#include "inspect/search/sides.h"

/** Fails at the first such point. No cell may be degenerate. */
bool mesh_check_cracks(Pool *scratch, const Sides *sides, MeshLabels labels);

#endif
