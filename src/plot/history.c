#include "plot/history.h"

#include <math.h>

enum { MOST_POINTS = 1000, MOST_MARKERS = 80 };

/** The frame and what it spans. */
typedef struct {
  Frame frame;
  int last_iteration;
  int low, high, step; /**< Decimal exponents, and their distance between grid lines. */
} Chart;

static Chart fit_chart(Frame frame, const History *history) {
  double low = history->tolerance > 0 ? fmin(history->tolerance, 0.1) : 0.1;
  double high = fmax(history->tolerance, 1);
  for (unsigned k = 0; k <= history->iterations; k++) {
    const double reduction = history->reduction[k];
    low = fmin(low, reduction > 0 ? reduction : 1e-16);
    high = fmax(high, reduction);
  }
  const double bottom = floor(log10(low) - 0.01);
  const double top = ceil(log10(high));
  const double step = ceil((top - bottom) / 5);
  return (Chart){frame, history->iterations > 0 ? (int)history->iterations : 1,
                 (int)(step * floor(bottom / step)), (int)(step * ceil(top / step)), (int)step};
}

static double chart_x(const Chart *chart, int iteration) {
  return chart->frame.left + chart->frame.width * iteration / chart->last_iteration;
}

static double chart_y(const Chart *chart, double exponent) {
  const double t = (chart->high - fmax(exponent, chart->low)) / (chart->high - chart->low);
  return chart->frame.top + t * chart->frame.height;
}

static void draw_scales(cairo_t *cairo, const Chart *chart) {
  const Frame frame = chart->frame;
  for (int exponent = chart->low; exponent <= chart->high; exponent += chart->step) {
    const double y = chart_y(chart, exponent);
    const char *sign = exponent < 0 ? "−" : "";
    canvas_text(cairo, frame.left - 4, y, 1,
                exponent ? label_format("10^{%s%.0f}", sign, fabs((double)exponent))
                         : label_format("1"));
    cairo_save(cairo);
    cairo_set_source_rgb(cairo, 0.87, 0.87, 0.87);
    canvas_line(cairo, frame.left, y, frame.left + frame.width, y);
    cairo_restore(cairo);
  }
  const int step = (int)lround(fmax(1, canvas_tick_step(chart->last_iteration, 10)));
  for (int k = 0; k <= chart->last_iteration; k += step)
    canvas_tick_below(cairo, frame, (double)k / chart->last_iteration, label_format("%d", k));
  canvas_text(cairo, frame.left + frame.width / 2, frame.top + frame.height + 1.8 * TEXT_LINE, 0.5,
              label_format("iteration"));
  cairo_rectangle(cairo, frame.left, frame.top, frame.width, frame.height);
  cairo_stroke(cairo);
}

static void draw_tolerance(cairo_t *cairo, const Chart *chart, double tolerance) {
  const double y = chart_y(chart, log10(tolerance));
  const double dash = 2.5;
  const bool room_above = y - chart->frame.top > TEXT_LINE;
  cairo_save(cairo);
  cairo_set_source_rgb(cairo, 0.4, 0.4, 0.4);
  canvas_text(cairo, chart->frame.left + 6, y + (room_above ? -0.5 : 0.5) * TEXT_LINE, 0,
              label_format("tolerance"));
  cairo_set_dash(cairo, &dash, 1, 0);
  canvas_line(cairo, chart->frame.left, y, chart->frame.left + chart->frame.width, y);
  cairo_restore(cairo);
}

static void draw_curve(cairo_t *cairo, const Chart *chart, const History *history) {
  const unsigned stride = 1 + history->iterations / MOST_POINTS;
  const Colour ink = canvas_colour(0.9);
  cairo_save(cairo);
  cairo_set_source_rgb(cairo, ink.rgb[0], ink.rgb[1], ink.rgb[2]);
  cairo_set_line_width(cairo, 1.2);
  for (unsigned k = 0; k <= history->iterations; k++)
    if (k % stride == 0 || k == history->iterations)
      cairo_line_to(cairo, chart_x(chart, (int)k), chart_y(chart, log10(history->reduction[k])));
  cairo_stroke(cairo);
  for (unsigned k = 0; k <= history->iterations && history->iterations < MOST_MARKERS; k++) {
    cairo_arc(cairo, chart_x(chart, (int)k), chart_y(chart, log10(history->reduction[k])), 2, 0,
              2 * M_PI);
    cairo_fill(cairo);
  }
  cairo_restore(cairo);
}

static Label summary(const History *history) {
  const Label count = label_format(
      "%s %u iteration%s", history->outcome == CONVERGED ? "converged in" : "not converged after",
      history->iterations, history->iterations == 1 ? "" : "s");
  if (history->iterations < 2)
    return count;
  return label_format("%s, q = %s", count.text, label_number(history_rate(history), 3).text);
}

void history_draw(cairo_t *cairo, Frame frame, const History *history) {
  const Chart chart = fit_chart(frame, history);
  const double title = frame.top - 0.75 * TEXT_LINE;
  canvas_text(cairo, frame.left, title, 0, label_format("Relative residual"));
  canvas_text(cairo, frame.left + frame.width, title, 1, summary(history));
  draw_scales(cairo, &chart);
  if (history->tolerance > 0)
    draw_tolerance(cairo, &chart, history->tolerance);
  draw_curve(cairo, &chart, history);
}
