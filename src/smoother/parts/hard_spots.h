/** @file
 * Where the projection smoother is weak on tetrahedra, so that it takes a second step there.
 *
 * Relaxation damps well where the diagonal dominates a row. The *weight* of a node is
 * \f$\sum_{j \ne i} |K_{ij}| / K_{ii}\f$. Obtuse angles raise it, and refinement hands them down to
 * all children, so one poor cell can set the pace of the whole solve. A vertex is *hard* if its
 * free nodes are heavy on average. */
#ifndef SMOOTHER_PARTS_HARD_SPOTS_H
#define SMOOTHER_PARTS_HARD_SPOTS_H

#include "smoother/smoother.h"

/** Selects `hard_spots` from the level's `tour`: the hard vertices and their nodes. There are none
 * in 2D or on an algebraic level. It overwrites `scratch`. */
bool hard_spots_find(Pool *pool, Level *level);

#endif
