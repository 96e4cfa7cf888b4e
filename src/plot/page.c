#include "plot/page.h"

#include "plot/field.h"
#include "plot/history.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

static const double inner_width = 486, gutter = 18, right_margin = 18;
static const double tallest_panel = 250, bar_width = 150, bar_height = 6, chart_height = 78;
/** Bounds on a panel's width over its height. */
static const double narrowest = 1.0 / 8, widest_abreast = 2.5, widest = 12;
static const double pixels_per_point = 3;

/** Room for the labels of the vertical axes, at six points a character. */
static double left_margin(const Slice *slice) {
  const size_t low = strlen(field_axis_end(slice, 1, 0).text);
  const size_t high = strlen(field_axis_end(slice, 1, 1).text);
  return fmax(36, 6 + 6 * (double)(low > high ? low : high));
}

/** Puts the panels in a row, with their bars underneath, and returns where they end. */
static double place_abreast(Page *page, double left, double top, double aspect) {
  const double column = (inner_width - (PANELS - 1) * gutter) / PANELS;
  const double height = fmin(column / aspect, tallest_panel);
  const double width = aspect * height;
  const double bar_top = top + height + 1.5 * TEXT_LINE;
  for (int k = 0; k < PANELS; k++) {
    const double start = left + k * (column + gutter);
    page->field[k] = (Frame){start + (column - width) / 2, top, width, height};
    page->bar[k] = (Frame){start, bar_top, column, bar_height};
  }
  return bar_top + bar_height + 1.3 * TEXT_LINE;
}

/** Puts the panels in a column, each with its bar on the right above it. */
static double place_stacked(Page *page, double left, double top, double aspect) {
  const double height = inner_width / aspect;
  const double pitch = height + 3.5 * TEXT_LINE;
  for (int k = 0; k < PANELS; k++) {
    const double start = top + TEXT_LINE + k * pitch;
    page->field[k] = (Frame){left, start, inner_width, height};
    page->bar[k] =
        (Frame){left + inner_width - bar_width, start - 2 * TEXT_LINE, bar_width, bar_height};
  }
  return page->field[PANELS - 1].top + height + 1.2 * TEXT_LINE;
}

Page page_plan(const Topology *topology) {
  Page page = {.slice = slice_choose(topology)};
  const double true_aspect = page.slice.size[0] / page.slice.size[1];
  const double aspect = fmin(fmax(true_aspect, narrowest), widest);
  const double left = left_margin(&page.slice);
  page.stretched = aspect != true_aspect;
  page.stacked = aspect > widest_abreast;
  const double end =
      (page.stacked ? place_stacked : place_abreast)(&page, left, 3.2 * TEXT_LINE, aspect);
  page.history = (Frame){left, end + 2.2 * TEXT_LINE, inner_width, chart_height};
  page.width = ceil(left + inner_width + right_margin);
  page.height = ceil(page.history.top + chart_height + 2.6 * TEXT_LINE);
  return page;
}

static Label headline(const Page *page, const Solution *solution) {
  const Slice *slice = &page->slice;
  const double depth = fabs(slice->depth) < 1e-6 * slice->size[2] ? 0 : slice->depth;
  const Label plane =
      label_format(",  plane %c = %s", "xyz"[slice->axis[2]], label_number(depth, 6).text);
  return label_format("α = %s,  level %d,  %" PRId64 " unknowns%s%s",
                      label_number(solution->alpha, 4).text, solution->level, solution->unknowns,
                      slice->topology->mesh->dim == 3 ? plane.text : "",
                      page->stretched ? ",  not to scale" : "");
}

static void draw_legends(cairo_t *cairo, const Page *page, int panel, double top) {
  static const char *const title[PANELS] = {"Target |u_{D}|", "Velocity |u|", "Control |f|"};
  const Frame frame = page->field[panel];
  const double anchor = page->stacked ? 0 : 0.5;
  canvas_text(cairo, frame.left + anchor * frame.width, frame.top - 0.75 * TEXT_LINE, anchor,
              label_format("%s", title[panel]));
  if (!page->stacked || panel == PANELS - 1)
    field_draw_axis(cairo, frame, &page->slice, 0);
  if (page->stacked || panel == 0)
    field_draw_axis(cairo, frame, &page->slice, 1);
  field_draw_bar(cairo, page->bar[panel], top);
}

bool page_draw(Pool *pool, cairo_t *cairo, const Page *page, const Solution *solution) {
  const int columns = (int)lround(pixels_per_point * page->field[0].width);
  const int rows = (int)lround(pixels_per_point * page->field[0].height);
  Raster raster[PANELS] = {{.quantity = QUANTITY_TARGET, .columns = columns, .rows = rows},
                           {.quantity = QUANTITY_VELOCITY, .columns = columns, .rows = rows},
                           {.quantity = QUANTITY_CONTROL, .columns = columns, .rows = rows}};
  if (!slice_sample(pool, &page->slice, solution, PANELS, raster))
    return false;
  /* Target and velocity are compared, so they share a scale unless that would wash one out. */
  double top[PANELS] = {raster[0].peak, raster[1].peak, raster[2].peak};
  if (fmax(top[0], top[1]) < 2 * fmin(top[0], top[1]))
    top[0] = top[1] = fmax(top[0], top[1]);
  canvas_start(cairo);
  canvas_text(cairo, page->history.left + inner_width / 2, 0.9 * TEXT_LINE, 0.5,
              headline(page, solution));
  for (int k = 0; k < PANELS; k++) {
    if (!field_draw(pool, cairo, page->field[k], &page->slice, &raster[k], top[k]))
      return false;
    draw_legends(cairo, page, k, top[k]);
  }
  history_draw(cairo, page->history, &solution->history);
  return true;
}
