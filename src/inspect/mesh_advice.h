/** @file
 * Where a sound mesh lies outside the assumptions of the theory. */
#ifndef INSPECT_MESH_ADVICE_H
#define INSPECT_MESH_ADVICE_H

#include "base/warning.h"
#include "inspect/search/sides.h"

/** Warns of cells with no interior vertex, of several pieces, of regions that touch in only a
 * vertex or an edge, and of a boundary that is not convex. */
bool mesh_advise(Pool *scratch, const Sides *sides, WarningSink warnings);

#endif
