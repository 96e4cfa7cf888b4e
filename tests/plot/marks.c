/** @file
 * What is drawn over the colours: streamlines, regions, bounds and arrows; and the L-curve. */
#include "plot/chart.h"
#include "plot/page.h"
#include "plot/panel.h"
#include "plot/plot.h"
#include "plot/streamlines.h"
#include "space/element.h"
#include "support/output_fixture.h"
#include <cairo-svg.h>
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>

TestSuite(marks, .init = scratch_enter, .fini = output_teardown);

enum { SIDE = 100 };

/** Draws the streamlines of a rotation that also spreads, and returns the SVG text. */
static char *spiral_lines(double spread) {
  static char text[1 << 19];
  Raster raster = {.columns = SIDE, .rows = SIDE, .peak = 0.5};
  raster.sample = POOL_NEW(&output_pool, Sample, (Size)SIDE * SIDE);
  for (int j = 0; j < SIDE; j++)
    for (int i = 0; i < SIDE; i++) {
      const double x = (i + 0.5) / SIDE - 0.5, y = (j + 0.5) / SIDE - 0.5, r = hypot(x, y);
      if (r < 0.5)
        raster.sample[j * SIDE + i] = (Sample){{spread * x - y, spread * y + x}, r, r, COVER_VALUE};
    }
  cairo_surface_t *surface = cairo_svg_surface_create("lines.svg", SIDE, SIDE);
  cairo_t *cairo = cairo_create(surface);
  cr_assert(streamlines_draw(&output_pool, cairo, (Frame){0, 0, SIDE, SIDE}, &raster));
  cairo_destroy(cairo);
  cairo_surface_destroy(surface);
  scratch_read("lines.svg", text, sizeof text);
  return text;
}

/** The cosine of the sharpest turn of an SVG path. Counts it if it is closed. */
static double sharpest_turn(char *path, int *closed) {
  Spot last = {NAN, NAN}, heading = {NAN, NAN};
  double least = 1;
  for (; *path == 'M' || *path == 'L'; path++) {
    Spot next = {strtod(path + 1, &path), 0};
    next.y = strtod(path, &path);
    const double length = hypot(next.x - last.x, next.y - last.y);
    const Spot along = {(next.x - last.x) / length, (next.y - last.y) / length};
    least = fmin(least, along.x * heading.x + along.y * heading.y);
    last = next;
    heading = along;
  }
  *closed += *path == 'Z';
  return least;
}

Test(marks, circles_close_and_spirals_stay_open_without_kinks) {
  const double spread[] = {0, 0.004, 0.02};
  for (int k = 0; k < 3; k++) {
    int lines = 0, closed = 0;
    for (char *path = spiral_lines(spread[k]); (path = strstr(path, "fill:none")); lines++) {
      path = strstr(path, " d=\"") + 4;
      cr_assert_gt(sharpest_turn(path, &closed), 0.9);
    }
    cr_assert_geq(lines, 4);
    cr_assert(k == 0 ? closed == lines : closed <= 1, "%d of %d are closed", closed, lines);
  }
}

static Solution model(int dim) {
  const Domain *domain = boxes_domain(dim, (Position){{1, 1, 1}}, 1, &(Position){{0}}, NO_SLIP);
  return solved(problem_model(domain, dim == 2 ? 3 : 1, 1e-4));
}

static Panel panel_of(const Solution *solution, Quantity quantity) {
  const Slice slice = slice_choose(solution);
  Raster raster = {.quantity = quantity, .columns = SIDE, .rows = SIDE};
  Panel panel;
  cr_assert(raster_sample(&output_pool, &slice, solution, 1, &raster) &&
            panel_prepare(&output_pool, &slice, solution, raster, &panel));
  return panel;
}

Test(marks, bounds_and_regions_show_where_they_hold) {
  Solution solution = model(2);
  const Raster free = panel_of(&solution, QUANTITY_CONTROL).raster;
  const Size values = 2 * (Size)solution.space.nodes.count;
  const Size elements = space_element_count(&solution.space);
  solution.upper = POOL_NEW(&output_pool, double, values);
  for (Size k = 0; k < values; k++)
    solution.upper[k] = k % 2 ? INFINITY : 3;
  solution.controlled = (Extent){.node = POOL_NEW(&output_pool, bool, values),
                                 .element = POOL_NEW(&output_pool, bool, elements)};
  for (Size e = 0; e < elements; e++) {
    const FiniteElement element = element_of(&solution.space, e);
    solution.controlled.element[e] = element_centroid(&element).x[0] < 0.5;
  }
  const Raster bounded = panel_of(&solution, QUANTITY_CONTROL).raster;
  int active = 0;
  for (int k = 0; k < SIDE * SIDE; k++) {
    const double f = free.sample[k].along[0];
    const Cover cover = k % SIDE >= SIDE / 2 ? COVER_IDLE : f > 3 ? COVER_BOUND : COVER_VALUE;
    cr_assert_eq(bounded.sample[k].cover, cover);
    cr_assert_float_eq(bounded.sample[k].along[0], cover == COVER_IDLE ? 0 : fmin(f, 3), 1e-9);
    active += cover == COVER_BOUND;
  }
  cr_assert_gt(active, 100);
  cr_assert(plot_write(&solution, "a.pdf", &(Error){0}));
}

Test(marks, measurements_near_the_plane_take_the_panel_of_the_target) {
  Position point[64], velocity[64];
  for (int dim = 2; dim <= 3; dim++) {
    Solution solution = model(dim);
    for (int k = 0; k < 64; k++) {
      point[k] = (Position){{0.25, 0.25 + 0.5 * (k % 2), dim == 2 ? 0 : k < 2 ? 0.52 : 0.9}};
      velocity[k] = (Position){{3 * (1 + k % 2), 4 * (1 + k % 2)}};
    }
    solution.lacks_target = true;
    solution.data = (Observed){.count = 64, .point = point, .velocity = velocity};
    const Panel panel = panel_of(&solution, QUANTITY_TARGET);
    cr_assert_eq(panel.arrows.count, dim == 2 ? 64 : 2);
    cr_assert_eq(raster_at(&panel.raster, (Position){{0.25, 0.25}})->value, 5);
    cr_assert_eq(raster_at(&panel.raster, (Position){{0.25, 0.75}})->value, 10);
    cr_assert_eq(raster_at(&panel.raster, (Position){{0.75, 0.5}})->cover, COVER_IDLE);
    cr_assert(strstr(panel_title(&solution, &panel).text, "Measured"));
  }
}

Test(marks, the_plane_crosses_a_flat_controlled_part) {
  Solution solution = model(3);
  const Index nodes = solution.space.nodes.count;
  solution.controlled.node = POOL_NEW(&output_pool, bool, nodes);
  for (Index node = 0; node < nodes; node++)
    solution.controlled.node[node] = space_node_position(&solution.space, node).x[2] == 0;
  const Slice slice = slice_choose(&solution);
  cr_assert(slice.axis[2] == 1 && slice.depth == 0.5);
}

Test(marks, no_panel_is_blank_by_design) {
  Solution solution = model(2);
  cr_assert_eq(page_plan(&solution).panels, 3);
  memset(solution.target, 0, 2 * (size_t)solution.space.nodes.count * sizeof(double));
  Page page = page_plan(&solution);
  cr_assert(page.panels == 2 && page.quantity[1] == QUANTITY_CONTROL);
  solution.control_off = true;
  page = page_plan(&solution);
  cr_assert(page.panels == 2 && page.quantity[1] == QUANTITY_PRESSURE);
}

Test(marks, a_singular_pressure_does_not_wash_out_the_rest) {
  Sample sample[1000];
  for (int k = 0; k < 1000; k++)
    sample[k] = (Sample){.value = k - 500, .cover = COVER_VALUE};
  const Raster raster = {.columns = 1000, .rows = 1, .sample = sample};
  Shading shading = field_pressure_shading(&raster);
  cr_assert(shading.low == -500 && shading.high == 499 && !shading.clipped);
  sample[999].value = 1e6;
  shading = field_pressure_shading(&raster);
  cr_assert(shading.low == -480 && shading.high == 479 && shading.clipped);
}

Test(marks, measurements_set_the_scale_without_their_outliers) {
  Sample vector[100];
  for (int k = 0; k < 100; k++)
    vector[k] = (Sample){.value = k ? 1 : 50, .cover = COVER_VALUE};
  Panel data = {.raster.quantity = QUANTITY_TARGET, .shading.high = 50};
  Panel fit = {.shading.high = 1};
  data.arrows = (Arrows){.count = 100, .vector = vector};
  panel_share_shading(&(Solution){.data.count = 100}, &data, &fit);
  cr_assert(data.shading.high == 1.2 && data.shading.clipped);
  cr_assert(fit.shading.high == 1.2 && !fit.shading.clipped);
}

/** How many pixels of an L-curve have the curve's colour; `mean` is their mean place. */
static int curve_pixels(Index count, const double *misfit, const double *norm, Spot *mean) {
  cr_assert(plot_l_curve(count, (double[]){1e-2, 1e-6, 1e-4}, misfit, norm, "l.png", &(Error){0}));
  cairo_surface_t *image = cairo_image_surface_create_from_png("l.png");
  const int width = cairo_image_surface_get_width(image);
  const int height = cairo_image_surface_get_height(image);
  const uint32_t *pixel = (const uint32_t *)cairo_image_surface_get_data(image);
  Spot sum = {0, 0};
  int found = 0;
  for (int j = 0; j < height; j++)
    for (int i = 0; i < width; i++, pixel++)
      if ((*pixel & 0xff) > (*pixel >> 16 & 0xff) + 50) {
        sum = (Spot){sum.x + i, sum.y + j};
        found++;
      }
  *mean = (Spot){sum.x / found / width, sum.y / found / height};
  cairo_surface_destroy(image);
  return found;
}

Test(marks, an_l_is_joined_in_the_order_of_alpha_and_zeros_are_left_out) {
  Spot mean;
  const int ell = curve_pixels(3, (double[]){1, 1e-3, 1e-3}, (double[]){1, 1e3, 1}, &mean);
  cr_assert(ell > 4000 && mean.x < 0.4 && mean.y > 0.6, "%d at %g, %g", ell, mean.x, mean.y);
  const int dot = curve_pixels(3, (double[]){1, 0, NAN}, (double[]){1, 1, 1}, &mean);
  cr_assert(dot > 50 && dot < 200);
  cr_assert_eq(curve_pixels(1, (double[]){1}, (double[]){0}, &mean), 0);
}
