#include "plot/field.h"

#include "plot/streamlines.h"
#include <float.h>
#include <math.h>

enum { SHADES = 256, WHITE = 0xffffff };

/** Less than this is drawn as zero. */
static const double smallest_top = 1e3 * DBL_MIN;

static uint32_t shade_pixel(int shade) {
  const Colour colour = canvas_colour(shade / (SHADES - 1.0));
  uint32_t pixel = 0;
  for (int c = 0; c < 3; c++)
    pixel = pixel << 8 | (uint32_t)lround(255 * fmin(fmax(colour.rgb[c], 0), 1));
  return pixel;
}

/** Stretches the magnitudes over a frame. A failure of cairo's shows in the status of `cairo`. */
static void paint_raster(cairo_t *cairo, Frame frame, const Raster *raster, double top) {
  uint32_t palette[SHADES];
  for (int shade = 0; shade < SHADES; shade++)
    palette[shade] = shade_pixel(shade);
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, raster->columns, raster->rows);
  uint32_t *pixel = (uint32_t *)cairo_image_surface_get_data(image);
  const Size stride = cairo_image_surface_get_stride(image) / (Size)sizeof *pixel;
  for (int j = 0; pixel && j < raster->rows; j++)
    for (int i = 0; i < raster->columns; i++) {
      const double magnitude = raster->sample[j * raster->columns + i].magnitude;
      const double t = top < smallest_top ? 0 : fmin(magnitude / top, 1);
      pixel[(raster->rows - 1 - j) * stride + i] =
          magnitude < 0 ? WHITE : palette[lround(t * (SHADES - 1))];
    }
  cairo_surface_mark_dirty(image);
  cairo_save(cairo);
  cairo_translate(cairo, frame.left, frame.top);
  cairo_scale(cairo, frame.width / raster->columns, frame.height / raster->rows);
  cairo_set_source_surface(cairo, image, 0, 0);
  cairo_pattern_set_filter(cairo_get_source(cairo), CAIRO_FILTER_NEAREST);
  cairo_paint(cairo);
  cairo_restore(cairo);
  cairo_surface_destroy(image);
}

static void draw_outline(cairo_t *cairo, Frame frame, const Slice *slice) {
  const Mesh *mesh = slice->topology->mesh;
  const double bottom = frame.top + frame.height;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++) {
      double end[2][2];
      if (!slice_outline(slice, cell, corner, end))
        continue;
      cairo_move_to(cairo, frame.left + end[0][0] * frame.width, bottom - end[0][1] * frame.height);
      cairo_line_to(cairo, frame.left + end[1][0] * frame.width, bottom - end[1][1] * frame.height);
    }
  cairo_stroke(cairo);
}

bool field_draw(Pool *pool, cairo_t *cairo, Frame frame, const Slice *slice, const Raster *raster,
                double top) {
  paint_raster(cairo, frame, raster, top);
  draw_outline(cairo, frame, slice);
  return streamlines_draw(pool, cairo, frame, raster, top);
}

Label field_axis_end(const Slice *slice, int axis, int end) {
  const double value = slice->low[axis] + end * slice->size[axis];
  const double lengths = fabs(value) / slice->size[axis];
  /* Enough digits to tell the two ends apart, however far from the origin they are. */
  return label_number(lengths < 1e-4 ? 0 : value, 3 + (int)log10(fmax(lengths, 1)));
}

void field_draw_axis(cairo_t *cairo, Frame frame, const Slice *slice, int axis) {
  const Label label[3] = {field_axis_end(slice, axis, 0),
                          label_format("%c", "xyz"[slice->axis[axis]]),
                          field_axis_end(slice, axis, 1)};
  const double bottom = frame.top + frame.height;
  double ink = 0;
  for (int k = 0; k < 3; k++)
    ink += canvas_text_width(cairo, label[k]);
  const bool crowded = ink + TEXT_LINE > frame.width;
  for (int k = 0; k < 3; k++) {
    const double t = k / 2.0;
    if (axis == 1)
      canvas_text(cairo, frame.left - 4, bottom - 4 - t * (frame.height - 8), 1, label[k]);
    else
      canvas_text(cairo, frame.left + t * frame.width, bottom + 0.7 * TEXT_LINE,
                  crowded ? 1 - t : t, label[k]);
  }
}

void field_draw_bar(cairo_t *cairo, Frame frame, double top) {
  const bool zero = top < smallest_top;
  Sample ramp[SHADES];
  for (int shade = 0; shade < SHADES; shade++)
    ramp[shade] = (Sample){.magnitude = zero ? 0 : shade};
  paint_raster(cairo, frame, &(Raster){.columns = SHADES, .rows = 1, .sample = ramp}, SHADES - 1);
  cairo_rectangle(cairo, frame.left, frame.top, frame.width, frame.height);
  cairo_stroke(cairo);
  if (zero) {
    canvas_tick_below(cairo, frame, 0.5, label_format("zero"));
    return;
  }
  /* Long numbers get fewer ticks. */
  const bool plain = top >= 0.05 && top < 5000;
  const double step = canvas_tick_step(top, plain ? 5 : 3);
  for (int k = 0; k * (step / top) <= 1 + 1e-9; k++)
    canvas_tick_below(cairo, frame, k * (step / top), label_number(k * step, 3));
}
