#include "plot/chart.h"

#include <math.h>

enum { MOST_POINTS = 1000, MOST_MARKERS = 80, MOST_TICKS = 12 };

/** A logarithmic scale. */
typedef struct {
  double low, high; /**< The decimal logarithms of its ends. */
  int ticks;
  double tick[MOST_TICKS];
} Scale;

static double share(const Scale *scale, double value) {
  return fmax(log10(value) - scale->low, 0) / (scale->high - scale->low);
}

static void add_tick(Scale *scale, double value) {
  if (log10(value) >= scale->low - 1e-12 && log10(value) <= scale->high + 1e-12 &&
      scale->ticks < MOST_TICKS)
    scale->tick[scale->ticks++] = value;
}

/** Ticks at powers of ten, at 1, 2 and 5 times those, or at even steps: the first that are enough. */
static Scale scale_between(double low, double high) {
  Scale scale = {.low = low, .high = high};
  if (high - low < 0.8) {
    const double step = canvas_tick_step(pow(10, high) - pow(10, low), 6);
    for (int k = 0; k < MOST_TICKS; k++)
      add_tick(&scale, (floor(pow(10, low) / step) + k) * step);
    return scale;
  }
  const int step = (int)ceil((high - low) / 6);
  for (int exponent = step * (int)floor(low / step); exponent <= high; exponent += step)
    for (int k = 0; k < (high - low < 2.2 ? 3 : 1); k++)
      add_tick(&scale, (k * k + 1) * pow(10, exponent));
  return scale;
}

static Label tick_label(const Scale *scale, int k) {
  return scale->high - scale->low < 2.2 ? label_number(scale->tick[k], 6)
                                        : label_power((int)lround(log10(scale->tick[k])));
}

static void draw_grid_line(cairo_t *cairo, double x0, double y0, double x1, double y1) {
  cairo_save(cairo);
  cairo_set_source_rgb(cairo, 0.87, 0.87, 0.87);
  canvas_line(cairo, x0, y0, x1, y1);
  cairo_restore(cairo);
}

static double height_of(Frame frame, const Scale *scale, double value) {
  return frame.top + (1 - share(scale, value)) * frame.height;
}

/** Draws the frame, its vertical scale, and the names of the two axes. */
static void draw_frame(cairo_t *cairo, Frame frame, const Scale *scale, const char *across,
                       const char *upward) {
  for (int k = 0; k < scale->ticks; k++) {
    const double y = height_of(frame, scale, scale->tick[k]);
    canvas_text(cairo, frame.left - 4, y, 1, tick_label(scale, k));
    draw_grid_line(cairo, frame.left, y, frame.left + frame.width, y);
  }
  canvas_text(cairo, frame.left, frame.top - 0.75 * TEXT_LINE, 0, label_format("%s", upward));
  canvas_text(cairo, frame.left + frame.width / 2, frame.top + frame.height + 1.9 * TEXT_LINE, 0.5,
              label_format("%s", across));
  cairo_rectangle(cairo, frame.left, frame.top, frame.width, frame.height);
  cairo_stroke(cairo);
}

/** Draws the piece of a curve that ends in a point. */
static void draw_link(cairo_t *cairo, Spot from, Spot to, bool marked) {
  cairo_save(cairo);
  canvas_set_colour(cairo, (Colour){{0.2, 0.36, 0.6}});
  cairo_set_line_width(cairo, 1.2);
  canvas_line(cairo, from.x, from.y, to.x, to.y);
  if (marked) {
    cairo_arc(cairo, to.x, to.y, 2, 0, 2 * M_PI);
    cairo_fill(cairo);
  }
  cairo_restore(cairo);
}

static Scale residual_scale(const History *history) {
  double low = history->tolerance > 0 ? fmin(history->tolerance, 0.01) : 0.01;
  double high = fmax(history->tolerance, 1);
  for (unsigned k = 0; k <= history->iterations; k++) {
    const double reduction = history->reduction[k];
    low = fmin(low, reduction > 0 ? reduction : 1e-16);
    high = fmax(high, reduction);
  }
  return scale_between(floor(log10(low) - 0.01), ceil(log10(high)));
}

static void draw_tolerance(cairo_t *cairo, Frame frame, double y) {
  const double dash = 2.5;
  const bool room_above = y - frame.top > TEXT_LINE;
  cairo_save(cairo);
  cairo_set_source_rgb(cairo, 0.4, 0.4, 0.4);
  canvas_text(cairo, frame.left + 6, y + (room_above ? -0.5 : 0.5) * TEXT_LINE, 0,
              label_format("tolerance"));
  cairo_set_dash(cairo, &dash, 1, 0);
  canvas_line(cairo, frame.left, y, frame.left + frame.width, y);
  cairo_restore(cairo);
}

static Label summary(const History *history, int newton_steps) {
  const Label count = label_format(
      "%s %u iteration%s", history->outcome == CONVERGED ? "converged in" : "not converged after",
      history->iterations, history->iterations == 1 ? "" : "s");
  if (newton_steps > 1)
    return label_format("%s over %d Newton steps", count.text, newton_steps);
  if (history->iterations < 2)
    return count;
  return label_format("%s, rate %s", count.text, label_number(history_rate(history), 3).text);
}

void chart_draw_history(cairo_t *cairo, Frame frame, const History *history, int newton_steps) {
  const Scale scale = residual_scale(history);
  const unsigned last = history->iterations > 0 ? history->iterations : 1;
  draw_frame(cairo, frame, &scale, "Iteration", "Relative residual");
  canvas_text(cairo, frame.left + frame.width, frame.top - 0.75 * TEXT_LINE, 1,
              summary(history, newton_steps));
  const unsigned step = (unsigned)lround(fmax(1, canvas_tick_step(last, 10)));
  for (unsigned k = 0; k <= last; k += step)
    canvas_tick_below(cairo, frame, (double)k / last, label_format("%u", k));
  if (history->tolerance > 0)
    draw_tolerance(cairo, frame, height_of(frame, &scale, history->tolerance));
  Spot from = {frame.left, height_of(frame, &scale, history->reduction[0])};
  for (unsigned k = 0; k <= history->iterations; k++)
    if (k % (1 + last / MOST_POINTS) == 0 || k == last) {
      const Spot to = {frame.left + frame.width * k / last,
                       height_of(frame, &scale, history->reduction[k])};
      draw_link(cairo, from, to, last < MOST_MARKERS);
      from = to;
    }
}

static bool is_drawable(const LCurve *curve, Index k) {
  return curve->alpha[k] > 0 && curve->misfit[k] > 0 && curve->control_norm[k] > 0 &&
         isnormal(curve->misfit[k]) && isnormal(curve->control_norm[k]);
}

/** The point with the least alpha above the given one, or NO_INDEX. */
static Index point_after(const LCurve *curve, double alpha) {
  Index next = NO_INDEX;
  for (Index k = 0; k < curve->count; k++)
    if (is_drawable(curve, k) && curve->alpha[k] > alpha &&
        (next == NO_INDEX || curve->alpha[k] < curve->alpha[next]))
      next = k;
  return next;
}

/** Spans the values with a margin, and a share `room` more at the upper end. */
static Scale scale_around(const LCurve *curve, const double *value, double room) {
  double low = INFINITY;
  double high = -INFINITY;
  for (Index k = 0; k < curve->count; k++)
    if (is_drawable(curve, k)) {
      low = fmin(low, log10(value[k]));
      high = fmax(high, log10(value[k]));
    }
  if (low > high)
    return scale_between(-3, 0);
  const double span = fmax(high - low, 2e-3);
  return scale_between(low - 0.06 * span, fmax(high, low + span / 2) + (0.06 + room) * span);
}

void chart_draw_l_curve(cairo_t *cairo, const LCurve *curve) {
  const Frame frame = {64, 2 * TEXT_LINE, L_CURVE_WIDTH - 82, L_CURVE_HEIGHT - 4.8 * TEXT_LINE};
  const Scale across = scale_around(curve, curve->misfit, 0.2);
  const Scale upward = scale_around(curve, curve->control_norm, 0.02);
  canvas_start(cairo);
  for (int k = 0; k < across.ticks; k++) {
    const double t = share(&across, across.tick[k]);
    const double x = frame.left + t * frame.width;
    draw_grid_line(cairo, x, frame.top, x, frame.top + frame.height);
    canvas_tick_below(cairo, frame, t, tick_label(&across, k));
  }
  draw_frame(cairo, frame, &upward, "Misfit", "Norm of the control");
  Index left_out = 0;
  for (Index k = 0; k < curve->count; k++)
    left_out += !is_drawable(curve, k);
  if (left_out > 0)
    canvas_text(cairo, frame.left + frame.width, frame.top - 0.75 * TEXT_LINE, 1,
                label_format("%d of %d left out: zero or not finite", left_out, curve->count));
  Spot from = {NAN, NAN};
  Spot free = {-INFINITY, -INFINITY}; // A label must lie right of the last one, or below it.
  for (Index k = point_after(curve, 0); k != NO_INDEX; k = point_after(curve, curve->alpha[k])) {
    const Spot to = {frame.left + share(&across, curve->misfit[k]) * frame.width,
                     height_of(frame, &upward, curve->control_norm[k])};
    const Label label = label_format("α = %s", label_number(curve->alpha[k], 2).text);
    draw_link(cairo, isnan(from.x) ? to : from, to, true);
    from = to;
    if (to.x < free.x && to.y < free.y)
      continue;
    canvas_text(cairo, to.x + 4, to.y - 6, 0, label);
    free = (Spot){to.x + canvas_text_width(cairo, label) + 6, to.y + TEXT_LINE};
  }
}
