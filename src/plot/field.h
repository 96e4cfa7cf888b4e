/** @file
 * The panel of one vector field: its magnitude in colour, its direction as streamlines. */
#ifndef PLOT_FIELD_H
#define PLOT_FIELD_H

#include "plot/canvas.h"
#include "plot/slice.h"

/** Draws a raster and the outline of its slice. The colours run from zero to `top`. */
bool field_draw(Pool *pool, cairo_t *cairo, Frame frame, const Slice *slice, const Raster *raster,
                double top);

/** The coordinate at the lower (0) or upper (1) end of one of a slice's axes. */
Label field_axis_end(const Slice *slice, int axis, int end);

/** Writes the range and the name of the horizontal (0) or vertical (1) axis beside a frame. */
void field_draw_axis(cairo_t *cairo, Frame frame, const Slice *slice, int axis);

/** Draws a horizontal colour bar from zero to `top`, with its scale underneath. */
void field_draw_bar(cairo_t *cairo, Frame frame, double top);

#endif
