/** @file
 * The plane of a picture, and where the boundary meets it. */
#ifndef PLOT_SLICE_H
#define PLOT_SLICE_H

#include "solver/solution.h"

/** All of a 2D domain, or a cut through a 3D one. */
typedef struct {
  const Space *space;
  int axis[3];            /**< The coordinates that run rightward, upward and across the plane. */
  double low[3], size[3]; /**< The domain's bounding box, along those axes. */
  double depth;           /**< The third coordinate of the plane. */
} Slice;

/** Receives a straight piece of the boundary, in the coordinates of slice_map(). */
typedef void SegmentVisitor(void *context, Position from, Position to);

/** In 3D, the plane across the shortest side of the bounding box (z, if there is a tie) that halves
 * the domain, or the part of it that is controlled; if that part is flat, a plane that crosses it.
 * If the plane misses the domain, the parallel one through the nearest cell's centroid. */
Slice slice_choose(const Solution *solution);

/** Maps the bounding box to the unit square; `x[2]` becomes the height over the plane, in boxes. */
Position slice_map(const Slice *slice, Position point);

/** The point of the plane that slice_map() takes to (x, y, 0). */
Position slice_point(const Slice *slice, double x, double y);

/** Visits the pieces of a facet of the coarse mesh that lie in the plane, along its curve. */
void slice_trace_facet(const Slice *slice, Index face, SegmentVisitor *visit, void *context);

/** The same for the whole boundary. */
void slice_trace_outline(const Slice *slice, SegmentVisitor *visit, void *context);

#endif
