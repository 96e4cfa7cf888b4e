/** @file
 * What the sweeps of the projection smoother visit, and in which order.
 *
 * The nodes at the elements' corners come first, and then the midpoints. That more than halves the
 * convergence factor. Points with like rows are visited together. */
#ifndef SMOOTHER_PARTS_TOUR_H
#define SMOOTHER_PARTS_TOUR_H

#include "kkt/kkt.h"
#include "linalg/blocks.h"

/** One point, a bundle of nodes (kkt/bundle.h), or a line of vertices (smoother/line/line.h). */
typedef Range Visit;

/** A line has an even number of vertices, within these bounds. */
enum { LINE_LEAST = 8, LINE_LIMIT = 256 };

/** Whether a visit is to more than one point. */
/*@ requires 0 <= visit.begin <= visit.end;
    assigns \nothing;
    ensures \result <==> visit.end > visit.begin + 1; */
static inline bool visit_is_joint(Visit visit) {
  return visit.end - visit.begin > 1;
}

/** The visits of one sweep. Two that follow each other may overlap. */
typedef struct {
  Index count;
  Visit *visit;
  Range *of_block; /**< For each block of points, its places in `visit`. */
} Visits;

/** The points of a smoothing step. */
typedef struct {
  Visits corners, midpoints, vertices;
  double restraint; /**< The share of the level's `tau` that the pressures go without. */
} Tour;

/** Lists the free nodes and the vertices of a level. If the numbering is empty, its nodes all count as corners. */
bool tour_build(Pool *pool, const Kkt *kkt, const Numbering *nodes, Tour *tour);

#endif
