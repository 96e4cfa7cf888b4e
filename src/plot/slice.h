/** @file
 * The fields of a solution, sampled on a plane raster.
 *
 * All that is drawn comes from the raster, so the size of a plot does not grow with the level. */
#ifndef PLOT_SLICE_H
#define PLOT_SLICE_H

#include "solver/solution.h"

/** The plane of a picture: all of a 2D domain, or a cut through a 3D one. */
typedef struct {
  const Topology *topology;
  int axis[3];            /**< The coordinates that run rightward, upward and across the plane. */
  double low[3], size[3]; /**< The domain's bounding box, along those axes. */
  double depth;           /**< The third coordinate of the plane. */
} Slice;

/** A vector at the centre of a pixel. */
typedef struct {
  double along[2];  /**< The components in the plane, in boxes per unit time. */
  double speed;     /**< The magnitude of the part in the plane. */
  double magnitude; /**< Of the whole vector; negative outside the domain. */
} Sample;

/** One quantity on the bounding box of a slice, row by row from the bottom. */
typedef struct {
  Quantity quantity;
  int columns, rows;
  Sample *sample;
  double peak; /**< The largest magnitude. */
} Raster;

/** In 3D, the plane that halves the shortest side of the bounding box (z, if there is a tie). If
 * that misses the domain, the parallel plane through the nearest cell's centroid. */
Slice slice_choose(const Topology *topology);

/** Where the facet opposite to a cell's corner shows as a piece of the slice's outline, if it does.
 * The two ends are in the coordinates that map the bounding box to the unit square. */
bool slice_outline(const Slice *slice, Index cell, int corner, double end[2][2]);

/** Evaluates the finite element functions on `count` rasters, in one pass over the elements. The
 * caller sets their quantities and their common size. Values that are not finite count as zero. */
bool slice_sample(Pool *pool, const Slice *slice, const Solution *solution, int count,
                  Raster *raster);

#endif
