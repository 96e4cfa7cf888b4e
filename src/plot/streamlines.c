#include "plot/streamlines.h"

#include <math.h>

/** Lengths in points: between a seed and other lines, and between two lines anywhere. */
static const double seed_gap = 9, line_gap = 4;
static const double step = 1;
/** Lines end where the field in the plane is weaker than this share of the peak. */
static const double faint = 0.03;
/** A line turns white past the first of these points of the colour map, and black again before the
 * second; with one threshold it would flicker. */
static const double dark = 0.75, light = 0.55;

enum { MOST_STEPS = 1000, FEWEST_STEPS = 18, RECENT_STEPS = 10 };

/** A place or a direction within the frame, in points from its lower left corner. */
typedef struct {
  double x, y;
} Spot;

/** The lines drawn so far, as marks on a grid of one point, and the line being traced. */
typedef struct {
  const Raster *raster;
  Frame frame;
  double top; /**< The magnitude at the end of the colour map. */
  int columns, rows;
  bool *inked;
  Spot *line; /**< Grows in both directions from the seed at MOST_STEPS. */
} Tracer;

/** The direction of the bilinear interpolant; false outside the domain or in a faint field. */
static bool direction_at(const Tracer *tracer, Spot spot, Spot *direction) {
  const Raster *raster = tracer->raster;
  const double x = spot.x / tracer->frame.width * raster->columns - 0.5;
  const double y = spot.y / tracer->frame.height * raster->rows - 0.5;
  if (!(x >= 0 && x < raster->columns - 1 && y >= 0 && y < raster->rows - 1))
    return false;
  Spot sum = {0, 0};
  double strength = 0;
  for (int j = (int)y; j <= (int)y + 1; j++)
    for (int i = (int)x; i <= (int)x + 1; i++) {
      const Sample *sample = &raster->sample[j * raster->columns + i];
      if (sample->magnitude < 0)
        return false;
      const double weight = (1 - fabs(x - i)) * (1 - fabs(y - j));
      sum.x += weight * sample->along[0] * tracer->frame.width;
      sum.y += weight * sample->along[1] * tracer->frame.height;
      strength += weight * sample->speed;
    }
  const double length = hypot(sum.x, sum.y);
  *direction = (Spot){sum.x / length, sum.y / length};
  return strength > faint * raster->peak && isnormal(length);
}

static bool is_clear(const Tracer *tracer, Spot spot, double gap) {
  for (int j = (int)fmax(0, spot.y - gap); j < tracer->rows && j <= spot.y + gap; j++)
    for (int i = (int)fmax(0, spot.x - gap); i < tracer->columns && i <= spot.x + gap; i++)
      if (tracer->inked[j * tracer->columns + i] && hypot(i + 0.5 - spot.x, j + 0.5 - spot.y) < gap)
        return false;
  return true;
}

/** Whether the end `tip` of the line has come back to a part of it that is not its recent past. */
static bool meets_itself(const Spot *line, int other_end, int tip, int sense) {
  for (int k = other_end; (tip - k) * sense > RECENT_STEPS; k += sense)
    if (fabs(line[k].x - line[tip].x) + fabs(line[k].y - line[tip].y) < line_gap / 2)
      return true;
  return false;
}

/** Extends the line from the seed by the midpoint rule, downstream or upstream as `sense` is 1 or
 * -1, and returns the index of its end. */
static int extend(const Tracer *tracer, int other_end, int sense) {
  Spot *line = tracer->line;
  const double h = sense * step;
  int tip = MOST_STEPS;
  for (int k = 0; k < MOST_STEPS && !meets_itself(line, other_end, tip, sense); k++) {
    const Spot at = line[tip];
    Spot first;
    Spot middle;
    Spot last;
    if (!direction_at(tracer, at, &first) ||
        !direction_at(tracer, (Spot){at.x + h / 2 * first.x, at.y + h / 2 * first.y}, &middle))
      break;
    const Spot next = {at.x + h * middle.x, at.y + h * middle.y};
    if (!direction_at(tracer, next, &last) || !is_clear(tracer, next, line_gap) ||
        first.x * last.x + first.y * last.y < 0.5)
      break;
    tip += sense;
    line[tip] = next;
  }
  return tip;
}

static void draw_arrowhead(cairo_t *cairo, Spot from, Spot to) {
  cairo_save(cairo);
  cairo_translate(cairo, (from.x + to.x) / 2, (from.y + to.y) / 2);
  cairo_rotate(cairo, atan2(to.y - from.y, to.x - from.x));
  cairo_move_to(cairo, 2.2, 0);
  cairo_line_to(cairo, -1.8, 1.4);
  cairo_line_to(cairo, -1.8, -1.4);
  cairo_fill(cairo);
  cairo_restore(cairo);
}

/** The line's grey at a spot, given what it was just before. */
static double ink_at(const Tracer *tracer, Spot spot, double before) {
  const Raster *raster = tracer->raster;
  const int i = (int)(spot.x / tracer->frame.width * raster->columns);
  const int j = (int)(spot.y / tracer->frame.height * raster->rows);
  const double t = raster->sample[j * raster->columns + i].magnitude / tracer->top;
  return t > dark ? 1 : t < light ? 0 : before;
}

static void stroke_line(cairo_t *cairo, const Tracer *tracer, int first, int last) {
  const Spot *line = tracer->line;
  double ink = ink_at(tracer, line[first], 0);
  cairo_set_source_rgb(cairo, ink, ink, ink);
  for (int k = first; k <= last; k++) {
    const double before = ink;
    const bool middle = k == (first + last) / 2;
    ink = ink_at(tracer, line[k], before);
    cairo_line_to(cairo, line[k].x, line[k].y);
    if (ink == before && !middle)
      continue;
    cairo_stroke(cairo);
    cairo_set_source_rgb(cairo, ink, ink, ink);
    if (middle)
      draw_arrowhead(cairo, line[k - 1], line[k + 1]);
    cairo_move_to(cairo, line[k].x, line[k].y);
  }
  if (hypot(line[last].x - line[first].x, line[last].y - line[first].y) < line_gap / 2)
    cairo_line_to(cairo, line[first].x, line[first].y);
  cairo_stroke(cairo);
}

static void draw_line_through(cairo_t *cairo, Tracer *tracer, Spot seed) {
  Spot *line = tracer->line;
  line[MOST_STEPS] = seed;
  const int last = extend(tracer, MOST_STEPS, 1);
  const int first = extend(tracer, last, -1);
  if (last - first < FEWEST_STEPS)
    return;
  for (int k = first; k <= last; k++)
    tracer->inked[(int)line[k].y * tracer->columns + (int)line[k].x] = true;
  stroke_line(cairo, tracer, first, last);
}

/** A seed keeps away from other lines, from walls, and from where the field ends. */
static bool is_good_seed(const Tracer *tracer, Spot seed) {
  static const Spot around[4] = {{4, 0}, {0, 4}, {-4, 0}, {0, -4}};
  for (int k = 0; k < 4; k++) {
    Spot direction;
    if (!direction_at(tracer, (Spot){seed.x + around[k].x, seed.y + around[k].y}, &direction))
      return false;
  }
  return is_clear(tracer, seed, seed_gap);
}

/** Seeds are tried in rounds of falling strength, so the main flow gets the long lines. */
static void draw_lines(cairo_t *cairo, Tracer *tracer) {
  static const double strengths[] = {0.8, 0.5, 0.25, 0.1, 0};
  const Raster *raster = tracer->raster;
  const int stride = (int)ceil(2 * raster->columns / tracer->frame.width);
  for (size_t round = 0; round < sizeof strengths / sizeof strengths[0]; round++)
    for (int j = stride / 2; j < raster->rows; j += stride)
      for (int i = stride / 2; i < raster->columns; i += stride) {
        const Spot seed = {(i + 0.5) / raster->columns * tracer->frame.width,
                           (j + 0.5) / raster->rows * tracer->frame.height};
        if (raster->sample[j * raster->columns + i].speed > strengths[round] * raster->peak &&
            is_good_seed(tracer, seed))
          draw_line_through(cairo, tracer, seed);
      }
}

bool streamlines_draw(Pool *pool, cairo_t *cairo, Frame frame, const Raster *raster, double top) {
  Tracer tracer = {raster, frame, top, (int)frame.width + 1, (int)frame.height + 1, NULL, NULL};
  tracer.inked = POOL_NEW(pool, bool, (Size)tracer.columns *tracer.rows);
  tracer.line = POOL_NEW(pool, Spot, 2 * MOST_STEPS + 1);
  if (!tracer.line)
    return false;
  cairo_save(cairo);
  cairo_translate(cairo, frame.left, frame.top + frame.height);
  cairo_scale(cairo, 1, -1);
  cairo_set_line_width(cairo, 0.4);
  draw_lines(cairo, &tracer);
  cairo_restore(cairo);
  return true;
}
