#include "plot/arrows.h"

#include <math.h>

/** In points: the least distance between two arrows, and their full length. */
static const double gap = 6.5, full_length = 10;

static bool take_room(Pool *pool, Size count, Arrows *arrows) {
  *arrows = (Arrows){.place = POOL_NEW(pool, Position, count)};
  arrows->vector = POOL_NEW(pool, Sample, count);
  return arrows->vector != NULL;
}

static void add(Arrows *arrows, const Slice *slice, Position point, Position vector) {
  arrows->place[arrows->count] = slice_map(slice, point);
  arrows->vector[arrows->count++] = raster_vector(slice, vector);
}

/** Keeps the arrows that are at most `thickness` further from the plane than the nearest. */
static void keep_slab(Arrows *arrows, double thickness) {
  double nearest = INFINITY;
  for (Index k = 0; k < arrows->count; k++)
    nearest = fmin(nearest, fabs(arrows->place[k].x[2]));
  const Index count = arrows->count;
  arrows->count = 0;
  for (Index k = 0; k < count; k++)
    if (fabs(arrows->place[k].x[2]) <= nearest + thickness) {
      arrows->peak = fmax(arrows->peak, arrows->vector[k].value);
      arrows->place[arrows->count] = arrows->place[k];
      arrows->vector[arrows->count++] = arrows->vector[k];
    }
}

bool arrows_of_data(Pool *pool, const Slice *slice, const Observed *data, Arrows *arrows) {
  if (!take_room(pool, data->count, arrows))
    return false;
  for (Index k = 0; k < data->count; k++)
    add(arrows, slice, data->point[k], data->velocity[k]);
  const double across = slice->size[2];
  const double boxes = slice->size[0] / across * (slice->size[1] / across);
  keep_slab(arrows, cbrt(boxes / data->count) / 2);
  return true;
}

bool arrows_on_facets(Pool *pool, const Slice *slice, const Solution *solution, Quantity quantity,
                      Facets facets, Arrows *arrows) {
  const Numbering *nodes = &solution->space.nodes;
  const Size along = nodes->subdivisions + 1;
  const Size each = nodes->dim == 2 ? along : along * (along + 1) / 2;
  if (!take_room(pool, each * facets.count, arrows))
    return false;
  for (Index f = 0; f < facets.count; f++)
    for (Index p = 0; p < nodes->point_count; p++) {
      if (lattice_support(nodes->point[p]) & ~(facets.face[f] % SUPPORTS))
        continue;
      const Index node = nodes->number[numbering_slot(nodes, facets.face[f] / SUPPORTS, p)];
      Position vector;
      solution_at(solution, quantity, node, vector.x);
      add(arrows, slice, space_node_position(&solution->space, node), vector);
    }
  keep_slab(arrows, 0.5 / sqrt(arrows->count));
  return true;
}

bool arrows_stamp(Pool *pool, const Arrows *arrows, double radius, Raster *raster) {
  /* For each pixel, by how much the square of its distance from an arrow is below the radius's. */
  double *claim = POOL_NEW(pool, double, (Size)raster->columns * raster->rows);
  if (!claim)
    return false;
  for (Index k = 0; k < arrows->count; k++) {
    const double x = arrows->place[k].x[0] * raster->columns - 0.5;
    const double y = arrows->place[k].x[1] * raster->rows - 0.5;
    for (int j = (int)fmax(0, y - radius); j < raster->rows && j <= y + radius; j++)
      for (int i = (int)fmax(0, x - radius); i < raster->columns && i <= x + radius; i++) {
        const int pixel = j * raster->columns + i;
        const double own = radius * radius - (i - x) * (i - x) - (j - y) * (j - y);
        if (own > claim[pixel] && (claim[pixel] > 0 || raster->sample[pixel].cover == COVER_IDLE)) {
          claim[pixel] = own;
          raster->sample[pixel] = (Sample){.value = arrows->vector[k].value, .cover = COVER_VALUE};
        }
      }
  }
  return true;
}

static bool is_inside(const Raster *raster, Frame frame, Spot spot) {
  const Sample *sample =
      raster_at(raster, (Position){{spot.x / frame.width, spot.y / frame.height, 0}});
  return sample && sample->cover != COVER_OUTSIDE;
}

/** An arrow is centred on its point, unless only its beginning or its end fits there. */
static void draw_arrow(cairo_t *cairo, Frame frame, const Raster *raster, Spot at, Spot span) {
  const bool ahead = is_inside(raster, frame, (Spot){at.x + span.x / 2, at.y + span.y / 2});
  const bool behind = is_inside(raster, frame, (Spot){at.x - span.x / 2, at.y - span.y / 2});
  const double before = ahead == behind ? 0.5 : behind;
  const double length = hypot(span.x, span.y);
  const Spot tail = {at.x - before * span.x, at.y - before * span.y};
  const double head = fmin(0.45 * length, 3);
  const double neck = 1 - head / 2 / length;
  const Spot middle = {tail.x + neck * span.x, tail.y + neck * span.y};
  canvas_line(cairo, tail.x, tail.y, middle.x, middle.y);
  canvas_arrowhead(cairo, middle, span, head);
}

/** Marks the places, one point apart, that are too near to an arrow for another. */
static void occupy(bool *taken, int columns, int rows, Spot at) {
  for (int j = (int)fmax(0, at.y - gap); j < rows && j <= at.y + gap; j++)
    for (int i = (int)fmax(0, at.x - gap); i < columns && i <= at.x + gap; i++)
      taken[j * columns + i] = true;
}

bool arrows_draw(Pool *pool, cairo_t *cairo, Frame frame, const Raster *raster,
                 const Arrows *arrows, double top) {
  const int columns = (int)frame.width + 1;
  const int rows = (int)frame.height + 1;
  bool *taken = POOL_NEW(pool, bool, (Size)columns *rows);
  if (!taken)
    return false;
  canvas_enter(cairo, frame);
  cairo_set_line_width(cairo, 0.45);
  for (Index k = 0; k < arrows->count; k++) {
    const Sample *vector = &arrows->vector[k];
    const Spot at = {fmin(fmax(arrows->place[k].x[0], 0), 1) * frame.width,
                     fmin(fmax(arrows->place[k].x[1], 0), 1) * frame.height};
    if (taken[(int)at.y * columns + (int)at.x])
      continue;
    occupy(taken, columns, rows, at);
    const double length = full_length * fmin(vector->speed / top, 1);
    const double angle = atan2(vector->along[1] * frame.height, vector->along[0] * frame.width);
    if (vector->speed > 0 && length > 0.3)
      draw_arrow(cairo, frame, raster, at, (Spot){length * cos(angle), length * sin(angle)});
  }
  cairo_restore(cairo);
  return true;
}
