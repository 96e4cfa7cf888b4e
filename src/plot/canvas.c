#include "plot/canvas.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const double font_size = 9;

Label label_format(const char *format, ...) {
  Label label;
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(label.text, sizeof label.text, format, arguments);
  va_end(arguments);
  return label;
}

Label label_number(double value, int digits) {
  const char *sign = value < 0 ? "−" : "";
  Label mantissa = label_format("%.*e", digits - 1, fabs(value));
  char *end = strchr(mantissa.text, 'e');
  const long exponent = end ? strtol(end + 1, NULL, 10) : 0;
  if (exponent >= -3 && exponent < (digits > 4 ? digits : 4))
    return label_format("%s%.15g", sign, strtod(mantissa.text, NULL));
  *end = '\0';
  const double factor = strtod(mantissa.text, NULL);
  return label_format("%s%s10^{%s%ld}", sign,
                      factor == 1 ? "" : label_format("%.15g×", factor).text,
                      exponent < 0 ? "−" : "", labs(exponent));
}

Label label_power(int exponent) {
  return exponent ? label_format("10^{%s%d}", exponent < 0 ? "−" : "", abs(exponent))
                  : label_format("1");
}

void canvas_start(cairo_t *cairo) {
  cairo_set_source_rgb(cairo, 1, 1, 1);
  cairo_paint(cairo);
  cairo_set_source_rgb(cairo, 0.1, 0.1, 0.1);
  cairo_set_line_width(cairo, 0.6);
  cairo_set_line_cap(cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_select_font_face(cairo, "DejaVu Sans", CAIRO_FONT_SLANT_NORMAL, CAIRO_FONT_WEIGHT_NORMAL);
  /* Without hinting, text has the same width in every format. */
  cairo_font_options_t *options = cairo_font_options_create();
  cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_antialias(options, CAIRO_ANTIALIAS_GRAY);
  cairo_set_font_options(cairo, options);
  cairo_font_options_destroy(options);
}

void canvas_set_colour(cairo_t *cairo, Colour colour) {
  cairo_set_source_rgb(cairo, colour.rgb[0], colour.rgb[1], colour.rgb[2]);
}

void canvas_enter(cairo_t *cairo, Frame frame) {
  cairo_save(cairo);
  cairo_translate(cairo, frame.left, frame.top + frame.height);
  cairo_scale(cairo, 1, -1);
}

/** Goes through the runs of a label, from the point `start` of its baseline, and returns its width.
 * If `start` is NULL, it only measures. */
static double typeset(cairo_t *cairo, Label label, const double *start) {
  double width = 0;
  double rise = 0;
  char stop = ' ';
  for (char *run = label.text; stop;) {
    const size_t length = strcspn(run, "_^{}");
    stop = run[length];
    run[length] = '\0';
    cairo_set_font_size(cairo, rise == 0 ? font_size : 0.72 * font_size);
    if (start) {
      cairo_move_to(cairo, start[0] + width, start[1] - rise * font_size);
      cairo_show_text(cairo, run);
      cairo_new_path(cairo);
    }
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, run, &extents);
    width += extents.x_advance;
    if (stop != '{')
      rise = stop == '^' ? 0.4 : stop == '_' ? -0.2 : 0;
    run += length + 1;
  }
  return width;
}

double canvas_text_width(cairo_t *cairo, Label label) {
  return typeset(cairo, label, NULL);
}

void canvas_text(cairo_t *cairo, double x, double y, double anchor, Label label) {
  const double start[2] = {x - anchor * canvas_text_width(cairo, label), y + 0.36 * font_size};
  typeset(cairo, label, start);
}

void canvas_line(cairo_t *cairo, double x0, double y0, double x1, double y1) {
  cairo_move_to(cairo, x0, y0);
  cairo_line_to(cairo, x1, y1);
  cairo_stroke(cairo);
}

void canvas_arrowhead(cairo_t *cairo, Spot middle, Spot direction, double length) {
  cairo_save(cairo);
  cairo_translate(cairo, middle.x, middle.y);
  cairo_rotate(cairo, atan2(direction.y, direction.x));
  cairo_move_to(cairo, length / 2, 0);
  cairo_line_to(cairo, -length / 2, 0.35 * length);
  cairo_line_to(cairo, -length / 2, -0.35 * length);
  cairo_fill(cairo);
  cairo_restore(cairo);
}

void canvas_tick_below(cairo_t *cairo, Frame frame, double t, Label label) {
  const double x = frame.left + t * frame.width;
  const double y = frame.top + frame.height;
  canvas_line(cairo, x, y, x, y + 2.5);
  /* A long label at the end moves inward, away from the next frame. */
  const double last = frame.left + frame.width + 6 - canvas_text_width(cairo, label) / 2;
  canvas_text(cairo, fmin(x, last), y + 0.8 * TEXT_LINE, 0.5, label);
}

double canvas_tick_step(double range, int steps) {
  const double least = range / steps;
  const double power = pow(10, floor(log10(least)));
  const double ratio = least / power;
  return power * (ratio <= 1 ? 1 : ratio <= 2 ? 2 : ratio <= 5 ? 5 : 10);
}

/** The map is a curve in the perceptual colour space Oklab (B. Ottosson, 2020), whose matrices
 * these are: to the cube roots of the cone responses, and from those responses to linear sRGB. */
static const double oklab_to_cone[3][3] = {{1, 0.3963377774, 0.2158037573},
                                           {1, -0.1055613458, -0.0638541728},
                                           {1, -0.0894841775, -1.2914855480}};
static const double cone_to_rgb[3][3] = {{4.0767416621, -3.3077115913, 0.2309699292},
                                         {-1.2684380046, 2.6097574011, -0.3413193965},
                                         {-0.0041960863, -0.7034186147, 1.7076147010}};

Colour canvas_colour(double t) {
  const double hue = (100 + 180 * t) * M_PI / 180;
  const double chroma = 0.03 + 0.075 * sqrt(t + 0.04) + 0.05 * t * t * t;
  const double lab[3] = {0.975 - 0.405 * t, chroma * cos(hue), chroma * sin(hue)};
  Colour colour = {{0}};
  for (int k = 0; k < 3; k++) {
    const double *row = oklab_to_cone[k];
    const double cone = pow(row[0] * lab[0] + row[1] * lab[1] + row[2] * lab[2], 3);
    for (int c = 0; c < 3; c++)
      colour.rgb[c] += cone_to_rgb[c][k] * cone;
  }
  for (double *c = colour.rgb; c < colour.rgb + 3; c++)
    *c = *c <= 0.0031308 ? 12.92 * *c : 1.055 * pow(*c, 1 / 2.4) - 0.055;
  return colour;
}
