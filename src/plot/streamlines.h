/** @file
 * Evenly spaced streamlines of a sampled field. */
#ifndef PLOT_STREAMLINES_H
#define PLOT_STREAMLINES_H

#include "plot/canvas.h"
#include "plot/raster.h"

/** Draws streamlines of the components in the plane, each with an arrowhead, over the frame that
 * shows the raster. They leave out where the field is faint. */
bool streamlines_draw(Pool *pool, cairo_t *cairo, Frame frame, const Raster *raster);

#endif
