/** @file
 * What the sweeps of the projection smoother visit, and in which order.
 *
 * The nodes at the elements' corners come first, and then the midpoints. That more than halves the
 * convergence factor. Points with like rows are visited a bundle at a time. */
#ifndef SMOOTHER_PARTS_TOUR_H
#define SMOOTHER_PARTS_TOUR_H

#include "kkt/kkt.h"
#include "linalg/blocks.h"

/** Twice the number of a point, plus one if it stands for the bundle that begins there. */
typedef Index Visit;

/** The first point of a visit. */
/*@ assigns \nothing;
    ensures \result == visit / 2; */
static inline Index visit_first(Visit visit) {
  return visit / 2;
}

/** Whether it takes in a whole bundle. */
/*@ assigns \nothing;
    ensures \result <==> visit % 2 == 1; */
static inline bool visit_is_bundle(Visit visit) {
  return visit % 2 == 1;
}

/** One past its last point, if a bundle has `size`. */
/*@ requires 0 <= visit < 2 * INDEX_LIMIT && 1 <= size <= 8;
    assigns \nothing;
    ensures \result == visit / 2 + (visit % 2 == 1 ? size : 1); */
static inline Index visit_end(Visit visit, Index size) {
  return visit_first(visit) + (visit_is_bundle(visit) ? size : 1);
}

/** The visits of one sweep. The last two bundles of a line may overlap. */
typedef struct {
  Visit *visit;    /**< It has a place for each point of the level. */
  Range *of_block; /**< For each block of points, its places in `visit`. */
} Visits;

/** The points of a smoothing step. */
typedef struct {
  Visits corners, midpoints, vertices;
} Tour;

/** Lists all points of a level. If the numbering is empty, its nodes all count as corners. */
bool tour_build(Pool *pool, const Kkt *kkt, const Numbering *nodes, Tour *tour);

#endif
