/** @file
 * Where the projection smoother is weak, so that it takes further steps there. Refinement hands a
 * poor shape down to all children, so one poor cell can set the pace of the whole solve.
 *
 * Relaxation damps well where the diagonal dominates a row. The *weight* of a node is
 * \f$\sum_{j \ne i} |K_{ij}| / K_{ii}\f$, and obtuse angles raise it. In 3D a vertex is *hard* if its
 * free nodes are heavy on average. In 2D it is if it lies in a stretched triangle:
 * there the projection magnifies errors that two steps do not damp again. But it is not if one of its
 * nodes lies in a patch: further steps on the rim, without the patch's solve, do more harm than good. */
#ifndef SMOOTHER_PARTS_HARD_SPOTS_H
#define SMOOTHER_PARTS_HARD_SPOTS_H

#include "smoother/smoother.h"

/** Selects `hard_spots` from the level's `tour`: the hard vertices and their nodes. There are none
 * on an algebraic level. It needs the level's `patches`, and overwrites `scratch`. */
bool hard_spots_find(Pool *pool, Level *level);

#endif
