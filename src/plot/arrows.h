/** @file
 * Vectors that are given at points: measurements, and fields on a part of the boundary. */
#ifndef PLOT_ARROWS_H
#define PLOT_ARROWS_H

#include "plot/canvas.h"
#include "plot/raster.h"

/** Vectors at the points of a slice, or near it. */
typedef struct {
  Index count;
  Position *place; /**< In the coordinates of slice_map(). */
  Sample *vector;
  double peak; /**< The largest magnitude. */
} Arrows;

/** The measurements; in 3D, those of a slab about as thick as their spacing. */
bool arrows_of_data(Pool *pool, const Slice *slice, const Observed *data, Arrows *arrows);

/** A quantity at the nodes of some facets; in 3D, at those next to the plane. */
bool arrows_on_facets(Pool *pool, const Slice *slice, const Solution *solution, Quantity quantity,
                      Facets facets, Arrows *arrows);

/** Gives each idle pixel the magnitude of the nearest arrow within `radius` pixels. */
bool arrows_stamp(Pool *pool, const Arrows *arrows, double radius, Raster *raster);

/** Draws as many arrows as fit side by side over the frame that shows the raster, and inside the
 * domain if they can. One of magnitude `top` or more has the full length. */
bool arrows_draw(Pool *pool, cairo_t *cairo, Frame frame, const Raster *raster,
                 const Arrows *arrows, double top);

#endif
