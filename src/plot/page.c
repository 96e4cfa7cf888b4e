#include "plot/page.h"

#include "plot/chart.h"
#include "plot/panel.h"
#include <inttypes.h>
#include <math.h>
#include <string.h>

static const double inner_width = 486, gutter = 18, right_margin = 18;
static const double tallest_panel = 250, bar_width = 150, bar_height = 6, chart_height = 78;
/** Bounds on a panel's width over its height. */
static const double narrowest = 1.0 / 8, widest_abreast = 2.5, widest = 10;
static const double pixels_per_point = 3;

/** Room for the labels of the vertical axes, at six points a character. */
static double left_margin(const Slice *slice) {
  const size_t low = strlen(field_axis_end(slice, 1, 0).text);
  const size_t high = strlen(field_axis_end(slice, 1, 1).text);
  return fmax(36, 6 + 6 * (double)(low > high ? low : high));
}

/** Puts the panels in a row, with their bars underneath, and returns where they end. */
static double place_abreast(Page *page, double left, double top, double aspect) {
  const double column = (inner_width - (page->panels - 1) * gutter) / page->panels;
  const double height = fmin(column / aspect, tallest_panel);
  const double width = aspect * height;
  const double bar_top = top + height + 1.5 * TEXT_LINE;
  for (int k = 0; k < page->panels; k++) {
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
  for (int k = 0; k < page->panels; k++) {
    const double start = top + TEXT_LINE + k * pitch;
    page->field[k] = (Frame){left, start, inner_width, height};
    page->bar[k] =
        (Frame){left + inner_width - bar_width, start - 2 * TEXT_LINE, bar_width, bar_height};
  }
  return page->field[page->panels - 1].top + height + 1.2 * TEXT_LINE;
}

static bool target_is_zero(const Solution *solution) {
  const Numbering *nodes = &solution->space.nodes;
  if (!solution_has(solution, QUANTITY_TARGET))
    return false;
  for (Size k = 0; k < (Size)nodes->dim * nodes->count; k++)
    if (solution->target[k] != 0)
      return false;
  return true;
}

/** Even a target of zero has a panel if that shows where it is observed. */
static void choose_panels(Page *page) {
  const Solution *solution = page->solution;
  if (!solution->control_off && (solution->observed.node || !target_is_zero(solution)))
    page->quantity[page->panels++] = QUANTITY_TARGET;
  page->quantity[page->panels++] = QUANTITY_VELOCITY;
  page->quantity[page->panels++] = solution->control_off ? QUANTITY_PRESSURE : QUANTITY_CONTROL;
}

/** What the marks in the panels mean; empty if there are none. */
static Label key(const Solution *solution) {
  const char *const entry[3] = {
      solution->data.count > 0                               ? "grey: no measurement"
      : solution->observed.node && solution->controlled.node ? "grey: not observed or controlled"
      : solution->observed.node                              ? "grey: not observed"
      : solution->controlled.node                            ? "grey: not controlled"
                                                             : NULL,
      solution->observed.boundary.count + solution->controlled.boundary.count > 0
          ? "orange line: the boundary part"
          : NULL,
      solution_has(solution, QUANTITY_ACTIVE_BOUND) ? "hatched: a bound is active" : NULL};
  Label text = {""};
  for (int k = 0; k < 3; k++)
    if (entry[k])
      text = label_format("%s%s%s", text.text, *text.text ? ",  " : "", entry[k]);
  return text;
}

Page page_plan(const Solution *solution) {
  Page page = {.solution = solution, .slice = slice_choose(solution)};
  const double true_aspect = page.slice.size[0] / page.slice.size[1];
  const double aspect = fmin(fmax(true_aspect, narrowest), widest);
  const double left = left_margin(&page.slice);
  const double top = (*key(solution).text ? 4.2 : 3.2) * TEXT_LINE;
  choose_panels(&page);
  page.stretched = aspect != true_aspect;
  page.stacked = aspect > widest_abreast;
  const double end = (page.stacked ? place_stacked : place_abreast)(&page, left, top, aspect);
  page.history = (Frame){left, end + 2.2 * TEXT_LINE, inner_width, chart_height};
  page.width = ceil(left + inner_width + right_margin);
  page.height = ceil(page.history.top + chart_height + 2.7 * TEXT_LINE);
  return page;
}

static Label headline(const Page *page) {
  const Solution *solution = page->solution;
  const Slice *slice = &page->slice;
  /* Three digits of the box; a polygon's middle is not quite that of its circle. */
  const double unit = pow(10, floor(log10(slice->size[2])) - 2);
  const Label plane = label_format(",  plane %c = %s", "xyz"[slice->axis[2]],
                                   label_number(unit * round(slice->depth / unit), 9).text);
  const Label problem = solution->control_off
                            ? label_format("No control")
                            : label_format("α = %s%s", label_number(solution->alpha, 4).text,
                                           target_is_zero(solution) ? ",  target zero" : "");
  return label_format("%s,  level %d,  %" PRId64 " unknowns%s%s", problem.text, solution->level,
                      solution->unknowns, solution->space.nodes.dim == 3 ? plane.text : "",
                      page->stretched ? ",  not to scale" : "");
}

static void draw_legends(cairo_t *cairo, const Page *page, int k, const Panel *panel) {
  const Frame frame = page->field[k];
  const double anchor = page->stacked ? 0 : 0.5;
  canvas_text(cairo, frame.left + anchor * frame.width, frame.top - 0.75 * TEXT_LINE, anchor,
              panel_title(page->solution, panel));
  if (!page->stacked || k == page->panels - 1)
    field_draw_axis(cairo, frame, &page->slice, 0);
  if (page->stacked || k == 0)
    field_draw_axis(cairo, frame, &page->slice, 1);
  field_draw_bar(cairo, page->bar[k], panel->shading);
}

static bool prepare_panels(Pool *pool, const Page *page, Panel *panel) {
  Raster raster[MOST_RASTERS];
  for (int k = 0; k < page->panels; k++)
    raster[k] = (Raster){.quantity = page->quantity[k],
                         .columns = (int)lround(pixels_per_point * page->field[k].width),
                         .rows = (int)lround(pixels_per_point * page->field[k].height)};
  if (!raster_sample(pool, &page->slice, page->solution, page->panels, raster))
    return false;
  for (int k = 0; k < page->panels; k++)
    if (!panel_prepare(pool, &page->slice, page->solution, raster[k], &panel[k]))
      return false;
  if (page->panels == MOST_RASTERS)
    panel_share_shading(page->solution, &panel[0], &panel[1]);
  return true;
}

bool page_draw(Pool *pool, cairo_t *cairo, const Page *page) {
  const Solution *solution = page->solution;
  const double middle = page->history.left + inner_width / 2;
  Panel panel[MOST_RASTERS];
  if (!prepare_panels(pool, page, panel))
    return false;
  canvas_start(cairo);
  canvas_text(cairo, middle, 0.9 * TEXT_LINE, 0.5, headline(page));
  canvas_text(cairo, middle, 2 * TEXT_LINE, 0.5, key(solution));
  for (int k = 0; k < page->panels; k++) {
    if (!panel_draw(pool, cairo, page->field[k], &page->slice, &panel[k]))
      return false;
    draw_legends(cairo, page, k, &panel[k]);
  }
  chart_draw_history(cairo, page->history, &solution->history, solution->newton_steps);
  return true;
}
