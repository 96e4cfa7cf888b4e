/** @file
 * Where the projection smoother is weak, so that it takes further steps there. Refinement hands a
 * poor shape down to all children, so one poor cell can set the pace of the whole solve.
 *
 * Relaxation damps well where the diagonal dominates a row. The *weight* of a node is
 * \f$\sum_{j \ne i} |K_{ij}| / K_{ii}\f$, and obtuse angles raise it. In 3D a vertex is *hard* if its
 * free nodes are heavy on average. The weight misses cells that are stretched without obtuse angles, so
 * the vertices of those are hard too (smoother/parts/stretched.h): in 2D always, in 3D if they are common. */
#ifndef SMOOTHER_PARTS_HARD_SPOTS_H
#define SMOOTHER_PARTS_HARD_SPOTS_H

#include "smoother/smoother.h"

/** Selects `hard_spots` from the level's `tour`: the hard vertices and their nodes, and sets
 * `further_steps`. An algebraic level has none. It needs the level's `patches`, and overwrites `scratch`. */
bool hard_spots_find(Pool *pool, Level *level);

#endif
