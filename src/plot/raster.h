/** @file
 * The fields of a solution, sampled at the pixels of a slice.
 *
 * Colours and streamlines come from the raster, so the size of a plot does not grow with the level. */
#ifndef PLOT_RASTER_H
#define PLOT_RASTER_H

#include "plot/slice.h"

/** Target, velocity and control. */
#define MOST_RASTERS 3

/** What a pixel shows. */
typedef enum {
  COVER_OUTSIDE, /**< It is not in the domain. */
  COVER_IDLE,    /**< The control does not act there, or nothing is observed. */
  COVER_VALUE,
  COVER_BOUND /**< A value of the control with a component at its bound. */
} Cover;

/** A quantity at the centre of a pixel. Without a value it is zero. */
typedef struct {
  double along[2]; /**< A vector's components in the plane, in boxes per unit time. */
  double speed;    /**< The magnitude of its part in the plane. */
  double value;    /**< The magnitude of the whole vector, or the pressure. */
  Cover cover;
} Sample;

/** One quantity on the bounding box of a slice, row by row from the bottom. */
typedef struct {
  Quantity quantity; /**< The velocity, the pressure, the control or the target. */
  int columns, rows;
  Sample *sample;
  double peak; /**< The largest value, and at least zero. */
} Raster;

/** The sample of a vector. One that is not finite counts as zero. */
Sample raster_vector(const Slice *slice, Position vector);

/** The sample at a place in the coordinates of slice_map(); NULL beyond the box. */
Sample *raster_at(const Raster *raster, Position place);

/** Evaluates the finite element functions on up to MOST_RASTERS rasters, whose quantities and common
 * size the caller sets. */
bool raster_sample(Pool *pool, const Slice *slice, const Solution *solution, int count,
                   Raster *raster);

#endif
