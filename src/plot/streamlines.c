#include "plot/streamlines.h"

#include <math.h>
#include <stdlib.h>

/** Lengths in points: between a seed and other lines, and between two lines anywhere. */
static const double seed_gap = 9, line_gap = 4;
static const double step = 1;
/** Lines end where the field in the plane is weaker than this share of the peak. */
static const double faint = 0.015;
/** A line that comes back this near to its seed is closed; the miss is less than its width. */
static const double closing = 0.15;

enum { MOST_STEPS = 1000, FEWEST_STEPS = 18, RECENT_STEPS = 10 };

/** The lines drawn so far, as marks on a grid of one point, and the line being traced. */
typedef struct {
  const Raster *raster;
  Frame frame;
  int columns, rows;
  bool *inked;
  Spot *line; /**< From the frame's lower left corner. It grows both ways from MOST_STEPS. */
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
      if (sample->cover < COVER_VALUE)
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

/** Whether the end `tip` of the line has come near a part of it that is not its recent past. */
static bool meets_itself(const Spot *line, int other_end, int tip, int sense) {
  for (int k = other_end; (tip - k) * sense > RECENT_STEPS; k += sense) {
    const Spot apart = {line[k].x - line[tip].x, line[k].y - line[tip].y};
    if (apart.x * apart.x + apart.y * apart.y < line_gap * line_gap)
      return true;
  }
  return false;
}

/** Adds a point to the end `tip` by the midpoint rule, downstream or upstream as `sense` is 1 or
 * -1. False where the field ends or turns sharply, and near another line. */
static bool advance(const Tracer *tracer, int tip, int sense) {
  const double h = sense * step;
  const Spot at = tracer->line[tip];
  Spot first;
  Spot middle;
  Spot last;
  if (abs(tip - MOST_STEPS) == MOST_STEPS || !direction_at(tracer, at, &first) ||
      !direction_at(tracer, (Spot){at.x + h / 2 * first.x, at.y + h / 2 * first.y}, &middle))
    return false;
  const Spot next = {at.x + h * middle.x, at.y + h * middle.y};
  tracer->line[tip + sense] = next;
  return direction_at(tracer, next, &last) && is_clear(tracer, next, line_gap) &&
         first.x * last.x + first.y * last.y > 0.9;
}

/** Extends the line from the seed as far as it goes, and returns the index of its end. */
static int extend(const Tracer *tracer, int other_end, int sense) {
  int tip = MOST_STEPS;
  while (!meets_itself(tracer->line, other_end, tip, sense) && advance(tracer, tip, sense))
    tip += sense;
  return tip;
}

/** If a few more steps lead from the end `*last` into the seed, takes them. A spiral stays open. */
static bool close_loop(const Tracer *tracer, int *last) {
  const Spot *line = tracer->line;
  const Spot seed = line[MOST_STEPS];
  const int limit = *last + (int)(line_gap / step) + 2;
  for (int tip = *last; tip < limit && tip > MOST_STEPS + RECENT_STEPS && advance(tracer, tip, 1);
       tip++) {
    const Spot along = {(line[tip + 1].x - line[tip].x) / step,
                        (line[tip + 1].y - line[tip].y) / step};
    const Spot apart = {seed.x - line[tip].x, seed.y - line[tip].y};
    const double ahead = apart.x * along.x + apart.y * along.y;
    if (ahead >= 0 && ahead <= 1.5 * step &&
        fabs(apart.x * along.y - apart.y * along.x) < closing) {
      *last = tip;
      return true;
    }
  }
  return false;
}

static void draw_line_through(cairo_t *cairo, Tracer *tracer, Spot seed) {
  Spot *line = tracer->line;
  line[MOST_STEPS] = seed;
  int last = extend(tracer, MOST_STEPS, 1);
  const bool closed = close_loop(tracer, &last);
  const int first = closed ? MOST_STEPS : extend(tracer, last, -1);
  if (last - first < FEWEST_STEPS)
    return;
  for (int k = first; k <= last; k++) {
    tracer->inked[(int)line[k].y * tracer->columns + (int)line[k].x] = true;
    cairo_line_to(cairo, line[k].x, line[k].y);
  }
  if (closed)
    cairo_close_path(cairo);
  cairo_stroke(cairo);
  const Spot *middle = &line[(first + last) / 2];
  canvas_arrowhead(cairo, *middle, (Spot){middle[1].x - middle[-1].x, middle[1].y - middle[-1].y},
                   4);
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

bool streamlines_draw(Pool *pool, cairo_t *cairo, Frame frame, const Raster *raster) {
  Tracer tracer = {raster, frame, (int)frame.width + 1, (int)frame.height + 1, NULL, NULL};
  tracer.inked = POOL_NEW(pool, bool, (Size)tracer.columns *tracer.rows);
  tracer.line = POOL_NEW(pool, Spot, 2 * MOST_STEPS + 1);
  if (!tracer.line)
    return false;
  canvas_enter(cairo, frame);
  cairo_set_line_width(cairo, 0.4);
  draw_lines(cairo, &tracer);
  cairo_restore(cairo);
  return true;
}
