/** @file
 * The parts of a panel: a field in colour, the boundary, the axes and the colour bar. */
#ifndef PLOT_FIELD_H
#define PLOT_FIELD_H

#include "plot/canvas.h"
#include "plot/raster.h"

/** The values at the ends of the colour map. */
typedef struct {
  double low, high;
  int bands;    /**< The number of colours; 0 for a smooth ramp. */
  bool clipped; /**< Whether some values lie beyond the ends. */
} Shading;

/** Spans the values of some samples, but for the least and the greatest 2%. */
Shading field_bulk(int count, const Sample *sample);

/** Spans the values of a raster in bands, or only their bulk if a singularity would wash that out. */
Shading field_pressure_shading(const Raster *raster);

/** Stretches a raster over a frame: grey where it is idle, and hatched where a bound is active. A
 * failure of cairo's shows in the status of `cairo`. */
void field_paint(cairo_t *cairo, Frame frame, const Raster *raster, Shading shading);

/** Draws the boundary, with some facets in a colour of their own. */
void field_draw_outline(cairo_t *cairo, Frame frame, const Slice *slice, Facets marked);

/** The coordinate at the lower (0) or upper (1) end of one of a slice's axes. */
Label field_axis_end(const Slice *slice, int axis, int end);

/** Writes the range and the name of the horizontal (0) or vertical (1) axis beside a frame. */
void field_draw_axis(cairo_t *cairo, Frame frame, const Slice *slice, int axis);

/** Draws a horizontal colour bar, with its scale underneath. */
void field_draw_bar(cairo_t *cairo, Frame frame, Shading shading);

#endif
