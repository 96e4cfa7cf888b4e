#include "plot/plot.h"

#include "plot/page.h"
#include "support/output_fixture.h"
#include <criterion/criterion.h>
#include <math.h>

TestSuite(plot, .init = scratch_enter, .fini = output_teardown);

static const Position unit = {{1, 1, 1}};
static const Position zero = {{0, 0, 0}};

/** A quadratic field, which the elements hold exactly. */
static void quadratic(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[0] * point[1];
  value[1] = point[2] * point[2] - point[0];
  value[2] = point[1] * point[2];
}

static Solution with_target(const Domain *domain, int level, stokesmg_field *target) {
  Problem problem = problem_model(domain, level, 1e-3);
  problem.target.evaluate = target;
  return solved(problem);
}

/** Compares the target's raster with the formula, and returns the share of pixels inside. */
static double check_samples(const Solution *solution, const Slice *slice) {
  Raster raster = {.quantity = QUANTITY_TARGET, .columns = 30, .rows = 10};
  cr_assert(raster_sample(&output_pool, slice, solution, 1, &raster));
  int inside = 0;
  for (int j = 0; j < raster.rows; j++)
    for (int i = 0; i < raster.columns; i++) {
      const Sample sample = raster.sample[j * raster.columns + i];
      if (sample.cover == COVER_OUTSIDE)
        continue;
      inside++;
      double point[3];
      double value[3];
      point[slice->axis[0]] = slice->low[0] + slice->size[0] * (i + 0.5) / raster.columns;
      point[slice->axis[1]] = slice->low[1] + slice->size[1] * (j + 0.5) / raster.rows;
      point[slice->axis[2]] = slice->depth;
      quadratic(NULL, point, value);
      cr_assert_float_eq(sample.value, hypot(hypot(value[0], value[1]), value[2]), 1e-4);
      for (int k = 0; k < 2; k++)
        cr_assert_float_eq(sample.along[k] * slice->size[k], value[slice->axis[k]], 1e-4);
    }
  return (double)inside / (raster.columns * raster.rows);
}

typedef struct {
  const Slice *slice;
  double length;
} Ruler;

static void measure(void *context, Position from, Position to) {
  Ruler *ruler = context;
  ruler->length += hypot((to.x[0] - from.x[0]) * ruler->slice->size[0],
                         (to.x[1] - from.x[1]) * ruler->slice->size[1]);
}

static double outline_length(const Slice *slice) {
  Ruler ruler = {slice, 0};
  slice_trace_outline(slice, measure, &ruler);
  return ruler.length;
}

Test(plot, samples_two_pieces_and_not_the_gap) {
  const Position origin[2] = {{{0, -1}}, {{2, -1}}};
  const Solution solution = with_target(boxes_domain(2, unit, 2, origin, NO_SLIP), 2, quadratic);
  const Slice slice = slice_choose(&solution);
  cr_assert_float_eq(check_samples(&solution, &slice), 2.0 / 3, 1e-12);
  cr_assert_float_eq(outline_length(&slice), 8, 1e-12);
}

/** Each half of the square's lower side sags like the parabola y = x(x - 1/2). */
Test(plot, a_curved_boundary_is_drawn_curved) {
  const Domain *domain = boxes_domain(2, unit, 1, &zero, NO_SLIP);
  Mesh *mesh = (Mesh *)domain->topology.mesh;
  mesh->bend = POOL_NEW(&output_pool, Bend, mesh->cell_count);
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int e = 0; e < 3; e++) {
      const Index *vertex = mesh->cell[cell].vertex;
      if (mesh->position[vertex[edge_lower(e)]].x[1] + mesh->position[vertex[edge_upper(e)]].x[1] ==
          0)
        mesh->bend[cell].edge[e].x[1] = -0.0625;
    }
  const Solution solution = with_target(domain, 0, NULL);
  const Slice slice = slice_choose(&solution);
  cr_assert_float_eq(slice.low[1], -0.0625, 2e-4);
  const double arc = (sqrt(1.25) + 2 * asinh(0.5)) / 4;
  cr_assert_float_eq(outline_length(&slice), 3 + 2 * arc, 2e-4);
  Raster raster = {.quantity = QUANTITY_VELOCITY, .columns = 200, .rows = 200};
  cr_assert(raster_sample(&output_pool, &slice, &solution, 1, &raster));
  int inside = 0;
  for (int k = 0; k < 200 * 200; k++)
    inside += raster.sample[k].cover != COVER_OUTSIDE;
  cr_assert_float_eq(inside * slice.size[1] / (200 * 200), 1 + 0.0625 * 2 / 3, 2e-3);
}

Test(plot, cuts_across_the_shortest_side) {
  for (int thin = 0; thin < 3; thin++) {
    Position size = {{2, 2, 2}};
    size.x[thin] = 1;
    const Solution solution = with_target(boxes_domain(3, size, 1, &unit, NO_SLIP), 0, quadratic);
    const Slice slice = slice_choose(&solution);
    cr_assert(slice.axis[2] == thin && slice.depth == 1.5);
    cr_assert_eq(check_samples(&solution, &slice), 1);
    cr_assert_float_eq(outline_length(&slice), 8, 1e-9);
  }
}

Test(plot, moves_a_plane_that_misses_the_domain) {
  const Position origin[2] = {zero, {{0, 0, 0.75}}};
  const Domain *domain = boxes_domain(3, (Position){{1, 1, 0.25}}, 2, origin, NO_SLIP);
  const Solution solution = with_target(domain, 0, quadratic);
  const Slice slice = slice_choose(&solution);
  cr_assert_eq(slice.axis[2], 2);
  cr_assert_eq(check_samples(&solution, &slice), 1);
}

Test(plot, colours_are_displayable_and_darken_steadily) {
  double previous = INFINITY;
  for (int k = 0; k <= 255; k++) {
    const Colour colour = canvas_colour(k / 255.0);
    for (int c = 0; c < 3; c++)
      cr_assert(colour.rgb[c] >= 0 && colour.rgb[c] <= 1, "shade %d", k);
    const double luma = 0.2126 * colour.rgb[0] + 0.7152 * colour.rgb[1] + 0.0722 * colour.rgb[2];
    cr_assert_lt(luma, previous);
    previous = luma;
  }
}

Test(plot, numbers_are_written_as_in_print) {
  cr_expect_str_eq(label_number(0, 3).text, "0");
  cr_expect_str_eq(label_number(-0.25, 3).text, "−0.25");
  cr_expect_str_eq(label_number(1500, 3).text, "1500");
  cr_expect_str_eq(label_number(1e-4, 3).text, "10^{−4}");
  cr_expect_str_eq(label_number(1000001.2, 7).text, "1000001");
  cr_expect_str_eq(label_number(1e-12, 3).text, "10^{−12}");
  cr_expect_str_eq(label_number(2.5e7, 3).text, "2.5×10^{7}");
}

/** Draws a PNG, and returns the share of a panel's pixels that have the colour of zero. */
static double share_of_zero(const Solution *solution, int panel) {
  Error error = {0};
  cr_assert(plot_write(solution, "a.png", &error), "%s", error.message);
  const Page page = page_plan(solution);
  const Frame frame = page.field[panel];
  cr_assert(frame.left + frame.width < page.width && frame.top + frame.height < page.history.top);
  cairo_surface_t *image = cairo_image_surface_create_from_png("a.png");
  const int width = cairo_image_surface_get_width(image);
  const uint32_t *pixel = (const uint32_t *)cairo_image_surface_get_data(image);
  cr_assert(pixel);
  const double scale = width / page.width;
  const Colour colour = canvas_colour(0);
  int matches = 0;
  for (int j = 0; j < 10; j++)
    for (int i = 0; i < 10; i++) {
      const int x = (int)(scale * (frame.left + frame.width * (i + 0.5) / 10));
      const int y = (int)(scale * (frame.top + frame.height * (j + 0.5) / 10));
      matches += fabs((pixel[y * width + x] >> 16 & 0xff) - 255 * colour.rgb[0]) < 1;
    }
  cairo_surface_destroy(image);
  return matches / 100.0;
}

Test(plot, the_model_target_fills_its_disc) {
  const Solution solution = solved(problem_model(boxes_domain(2, unit, 1, &zero, NO_SLIP), 4, 1));
  cr_assert_float_eq(share_of_zero(&solution, 0), 1 - M_PI * 0.4 * 0.4, 0.1);
}

Test(plot, zero_fields_on_any_shape) {
  const Position size[] = {{{1000, 1}}, {{1, 1000}}, {{1e-9, 2e-9}}};
  for (int k = 0; k < 3; k++) {
    const Solution solution = with_target(boxes_domain(2, size[k], 1, &zero, NO_SLIP), 0, NULL);
    cr_assert_eq(share_of_zero(&solution, k % 2), 1);
  }
}

Test(plot, a_diverged_run_can_be_drawn) {
  Solution solution = with_target(boxes_domain(2, unit, 1, &zero, NO_SLIP), 1, quadratic);
  solution.history = (History){.tolerance = 1e-300,
                               .iterations = ITERATION_LIMIT,
                               .reduction = POOL_NEW(&output_pool, double, ITERATION_LIMIT + 1),
                               .outcome = DIVERGED};
  solution.history.reduction[0] = 1;
  solution.history.reduction[ITERATION_LIMIT] = 1e308;
  for (Index k = 0; k < 2 * solution.space.nodes.count; k++)
    solution.target[k] = k % 2 ? NAN : INFINITY;
  cr_assert_eq(share_of_zero(&solution, 0), 1);
}

Test(plot, every_format_is_written_whole_or_not_at_all) {
  const Solution solution = with_target(boxes_domain(3, unit, 1, &zero, NO_SLIP), 0, quadratic);
  const char *const path[] = {"a.png", "a.SVG", "a.pdf"};
  const char *const mark[] = {"\x89PNG", "<svg", "%PDF"};
  for (int k = 0; k < 3; k++) {
    Error error = {0};
    scratch_write(path[k], "old");
    limit_file_size(10000);
    const bool written = plot_write(&solution, path[k], &error);
    limit_file_size(0);
    cr_assert(!written && error.status == STOKESMG_FAILED);
    cr_assert_str_eq(scratch_text(path[k]), "old");
    cr_assert(plot_write(&solution, path[k], &(Error){0}));
    cr_assert(strstr(scratch_text(path[k]), mark[k]));
    cr_assert_eq(scratch_entries(), k + 1);
  }
}

Test(plot, paths_are_checked) {
  Error error = {0};
  cr_assert(!plot_check_path("a.jpg", &error) && error.status == STOKESMG_BAD_INPUT);
  cr_assert(strstr(error.message, ".png, .svg or .pdf"));
  cr_assert_not(plot_check_path("missing/a.png", &(Error){0}));
  cr_assert(plot_check_path("a.png", &(Error){0}));
  cr_assert_eq(scratch_entries(), 0);
}
