#include "plot/field.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>

enum { SHADES = 256, HATCH_PIXELS = 16, BULK_SAMPLES = 4096, PRESSURE_BANDS = 21 };

/** A smaller range is drawn in one colour. */
static const double smallest_range = 1e3 * DBL_MIN;
static const Colour white = {{1, 1, 1}}, idle = {{0.92, 0.92, 0.92}}, rim = {{0.45, 0.45, 0.45}};
/** Marks what is special: an active bound, and a part of the boundary. */
static const Colour accent = {{1, 0.45, 0}};

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

Shading field_bulk(int count, const Sample *sample) {
  double value[BULK_SAMPLES];
  int inside = 0;
  for (int k = 0; k < count; k++)
    inside += sample[k].cover >= COVER_VALUE;
  size_t taken = 0;
  for (int k = 0, seen = 0; k < count; k++)
    if (sample[k].cover >= COVER_VALUE && seen++ % (inside / BULK_SAMPLES + 1) == 0)
      value[taken++] = sample[k].value;
  if (taken == 0)
    return (Shading){0};
  qsort(value, taken, sizeof *value, by_size);
  return (Shading){.low = value[taken / 50], .high = value[taken - 1 - taken / 50]};
}

Shading field_pressure_shading(const Raster *raster) {
  const int pixels = raster->columns * raster->rows;
  const Shading bulk = field_bulk(pixels, raster->sample);
  Shading all = {bulk.low, bulk.high, PRESSURE_BANDS, false};
  for (int k = 0; k < pixels; k++)
    if (raster->sample[k].cover >= COVER_VALUE) {
      all.low = fmin(all.low, raster->sample[k].value);
      all.high = fmax(all.high, raster->sample[k].value);
    }
  const bool singular = bulk.high > bulk.low && all.high - all.low > 3 * (bulk.high - bulk.low);
  return singular ? (Shading){bulk.low, bulk.high, PRESSURE_BANDS, true} : all;
}

static bool is_flat(Shading shading) {
  return !(shading.high - shading.low > smallest_range + 1e-9 * fabs(shading.high));
}

static int shade_of(Shading shading, double value) {
  double t = is_flat(shading) ? 0 : (value - shading.low) / (shading.high - shading.low);
  if (shading.bands > 0)
    t = floor(t * shading.bands) / (shading.bands - 1);
  return (int)lround(fmin(fmax(t, 0), 1) * (SHADES - 1));
}

static uint32_t pixel_of(Colour colour) {
  uint32_t pixel = 0;
  for (int c = 0; c < 3; c++)
    pixel = pixel << 8 | (uint32_t)lround(255 * fmin(fmax(colour.rgb[c], 0), 1));
  return pixel;
}

/** Whether a pixel is next to one with the given cover. */
static bool touches(const Raster *raster, int i, int j, Cover cover) {
  const Sample *sample = &raster->sample[j * raster->columns + i];
  return (i > 0 && sample[-1].cover == cover) ||
         (i + 1 < raster->columns && sample[1].cover == cover) ||
         (j > 0 && sample[-raster->columns].cover == cover) ||
         (j + 1 < raster->rows && sample[raster->columns].cover == cover);
}

/** The colour that a pixel has in place of its value's, or NULL. */
static const Colour *marking(const Raster *raster, int i, int j) {
  switch (raster->sample[j * raster->columns + i].cover) {
  case COVER_OUTSIDE:
    return &white;
  case COVER_IDLE:
    return touches(raster, i, j, COVER_VALUE) || touches(raster, i, j, COVER_BOUND) ? &rim : &idle;
  case COVER_VALUE:
    return touches(raster, i, j, COVER_BOUND) ? &accent : NULL;
  default:
    return (i + j) % HATCH_PIXELS < 2 || touches(raster, i, j, COVER_VALUE) ? &accent : NULL;
  }
}

void field_paint(cairo_t *cairo, Frame frame, const Raster *raster, Shading shading) {
  uint32_t palette[SHADES];
  for (int shade = 0; shade < SHADES; shade++)
    palette[shade] = pixel_of(canvas_colour(shade / (SHADES - 1.0)));
  cairo_surface_t *image =
      cairo_image_surface_create(CAIRO_FORMAT_RGB24, raster->columns, raster->rows);
  uint32_t *pixel = (uint32_t *)cairo_image_surface_get_data(image);
  const Size stride = cairo_image_surface_get_stride(image) / (Size)sizeof *pixel;
  for (int j = 0; pixel && j < raster->rows; j++)
    for (int i = 0; i < raster->columns; i++) {
      const Colour *mark = marking(raster, i, j);
      pixel[(raster->rows - 1 - j) * stride + i] =
          mark ? pixel_of(*mark)
               : palette[shade_of(shading, raster->sample[j * raster->columns + i].value)];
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

/** Where the segments of the boundary are drawn. */
typedef struct {
  cairo_t *cairo;
  Frame frame;
} Pen;

static void add_segment(void *context, Position from, Position to) {
  const Pen *pen = context;
  cairo_move_to(pen->cairo, from.x[0] * pen->frame.width, from.x[1] * pen->frame.height);
  cairo_line_to(pen->cairo, to.x[0] * pen->frame.width, to.x[1] * pen->frame.height);
}

void field_draw_outline(cairo_t *cairo, Frame frame, const Slice *slice, Facets marked) {
  Pen pen = {cairo, frame};
  canvas_enter(cairo, frame);
  slice_trace_outline(slice, add_segment, &pen);
  cairo_stroke(cairo);
  canvas_set_colour(cairo, accent);
  cairo_set_line_width(cairo, 1.6);
  for (Index k = 0; k < marked.count; k++)
    slice_trace_facet(slice, marked.face[k], add_segment, &pen);
  cairo_stroke(cairo);
  cairo_restore(cairo);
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

/** The fewest digits that tell a tick from its neighbours. */
static Label bar_label(double value, double step) {
  return label_number(value, 2 + (int)log10(fmax(fabs(value) / step, 1)));
}

void field_draw_bar(cairo_t *cairo, Frame frame, Shading shading) {
  Sample ramp[SHADES];
  for (int shade = 0; shade < SHADES; shade++)
    ramp[shade] =
        (Sample){.value = shading.low + (shading.high - shading.low) * (shade + 0.5) / SHADES,
                 .cover = COVER_VALUE};
  field_paint(cairo, frame, &(Raster){.columns = SHADES, .rows = 1, .sample = ramp}, shading);
  cairo_rectangle(cairo, frame.left, frame.top, frame.width, frame.height);
  cairo_stroke(cairo);
  if (is_flat(shading)) {
    canvas_tick_below(cairo, frame, 0.5,
                      fabs(shading.high) > smallest_range ? label_number(shading.high, 3)
                                                          : label_format("zero"));
    return;
  }
  /* Long numbers get fewer ticks. */
  const double span = shading.high - shading.low;
  const bool plain = span >= 0.05 && fmax(-shading.low, shading.high) < fmin(5000, 100 * span);
  const double step = canvas_tick_step(span, plain ? 5 : 3);
  for (int k = 0; k <= 5; k++) {
    const double value = (ceil(shading.low / step) + k) * step;
    if (value <= shading.high + 1e-9 * span)
      canvas_tick_below(cairo, frame, (value - shading.low) / span, bar_label(value, step));
  }
}
