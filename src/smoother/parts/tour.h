/** @file
 * What the sweeps of the projection smoother visit, and in which order.
 *
 * The nodes at the elements' corners come first, and then the midpoints. That more than halves the
 * convergence factor. Points with like rows are visited a bundle at a time. */
#ifndef SMOOTHER_PARTS_TOUR_H
#define SMOOTHER_PARTS_TOUR_H

#include "kkt/kkt.h"
#include "linalg/blocks.h"

/** The visits of one sweep. A visit is twice the number of a point, plus one if it stands for the
 * bundle that begins there. The last two bundles of a line may overlap. */
typedef struct {
  Index *visit;    /**< It has a place for each point of the level. */
  Range *of_block; /**< For each block of points, its places in `visit`. */
} Visits;

/** The points of a smoothing step. */
typedef struct {
  Visits corners, midpoints, vertices;
} Tour;

/** Lists all points of a level. If the numbering is empty, its nodes all count as corners. */
bool tour_build(Pool *pool, const Kkt *kkt, const Numbering *nodes, Tour *tour);

#endif
