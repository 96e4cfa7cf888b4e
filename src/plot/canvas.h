/** @file
 * Text, axes and colours, which the parts of a plot share. Lengths are in points, y runs down. */
#ifndef PLOT_CANVAS_H
#define PLOT_CANVAS_H

#include "base/types.h"
#include <cairo.h>

/** The height of a line of text. */
#define TEXT_LINE 12.0

/** A rectangle on the page. */
typedef struct {
  double left, top, width, height;
} Frame;

/** A place or a direction. */
typedef struct {
  double x, y;
} Spot;

/** A short text. In it, `_{...}` is a subscript and `^{...}` a superscript. */
typedef struct {
  char text[160];
} Label;

/** Red, green and blue in sRGB, from 0 to 1. */
typedef struct {
  double rgb[3];
} Colour;

/** A label made as by printf. */
Label label_format(const char *format, ...) __attribute__((format(printf, 1, 2)));

/** A number with at most `digits` significant digits, as `0.25` or `2.5×10^{−7}`. */
Label label_number(double value, int digits);

/** Ten to a power, as `10^{−2}`. */
Label label_power(int exponent);

/** Paints the page white and sets the font, the ink and the pen. */
void canvas_start(cairo_t *cairo);

/** Sets the ink. */
void canvas_set_colour(cairo_t *cairo, Colour colour);

/** Measures from the lower left corner of a frame, with y running up, until cairo_restore(). */
void canvas_enter(cairo_t *cairo, Frame frame);

/** The width of a label. */
double canvas_text_width(cairo_t *cairo, Label label);

/** Writes a label centred on the height y. `anchor` is the share of it that lies left of x. */
void canvas_text(cairo_t *cairo, double x, double y, double anchor, Label label);

/** Draws a straight line. */
void canvas_line(cairo_t *cairo, double x0, double y0, double x1, double y1);

/** Draws an arrowhead of the given length around a spot. */
void canvas_arrowhead(cairo_t *cairo, Spot middle, Spot direction, double length);

/** Draws a labelled tick under a frame, a share `t` of the way along. */
void canvas_tick_below(cairo_t *cairo, Frame frame, double t, Label label);

/** The least of 1, 2 and 5 times a power of ten that covers `range` in at most `steps` steps. */
double canvas_tick_step(double range, int steps);

/** The colour map on [0, 1], from pale yellow through green to blue. Equal steps in `t` look nearly
 * equally large. Lightness falls evenly, so that it also reads in grey, and stops where black lines
 * still show. */
Colour canvas_colour(double t);

#endif
