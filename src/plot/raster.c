#include "plot/raster.h"

#include "plot/quadratic.h"
#include <math.h>

/** An element, and a point in it. */
typedef struct {
  Size number;
  int node_count;
  Index node[10];
  double shape[10]; /**< The nodes' shape functions at the point. */
} Place;

Sample raster_vector(const Slice *slice, Position vector) {
  const double x = vector.x[slice->axis[0]];
  const double y = vector.x[slice->axis[1]];
  const double speed = hypot(x, y);
  const double magnitude = hypot(speed, vector.x[slice->axis[2]]);
  if (!isfinite(magnitude))
    return (Sample){.cover = COVER_VALUE};
  return (Sample){{x / slice->size[0], y / slice->size[1]}, speed, magnitude, COVER_VALUE};
}

Sample *raster_at(const Raster *raster, Position place) {
  const double i = place.x[0] * raster->columns;
  const double j = place.x[1] * raster->rows;
  if (!(i >= 0 && i < raster->columns && j >= 0 && j < raster->rows))
    return NULL;
  return &raster->sample[(int)j * raster->columns + (int)i];
}

static Position interpolate(const Solution *solution, Quantity quantity, const Place *place) {
  Position sum = {{0}};
  for (int k = 0; k < place->node_count; k++) {
    double value[3];
    solution_at(solution, quantity, place->node[k], value);
    for (int c = 0; c < 3; c++)
      sum.x[c] += place->shape[k] * value[c];
  }
  return sum;
}

/** Component c of a bound; NaN, which compares with nothing, if there is none. */
static double bound_at(const double *bound, int dim, int c, const Place *place) {
  double sum = bound ? 0 : NAN;
  for (int k = 0; k < place->node_count && bound; k++)
    sum += place->shape[k] * bound[(Size)dim * place->node[k] + c];
  return sum;
}

/** The control is clamped point by point, so a bound becomes active in the middle of an element. */
static Sample control_at(const Slice *slice, const Solution *solution, const Place *place) {
  const int dim = solution->space.nodes.dim;
  Position control = interpolate(solution, QUANTITY_ADJOINT_VELOCITY, place);
  bool active = false;
  for (int c = 0; c < dim; c++) {
    const double free = control.x[c] / solution->alpha;
    const double lower = bound_at(solution->lower, dim, c, place);
    const double upper = bound_at(solution->upper, dim, c, place);
    control.x[c] = free < lower ? lower : free > upper ? upper : free;
    active = active || free < lower || free > upper;
  }
  Sample sample = raster_vector(slice, control);
  sample.cover = active ? COVER_BOUND : COVER_VALUE;
  return sample;
}

static bool has_element(const Extent *extent, Size element) {
  return extent->element ? extent->element[element] : !extent->node;
}

static Sample sample_at(const Slice *slice, const Solution *solution, Quantity quantity,
                        const Place *place) {
  static const Sample idle = {.cover = COVER_IDLE};
  if (quantity == QUANTITY_CONTROL)
    return has_element(&solution->controlled, place->number) ? control_at(slice, solution, place)
                                                             : idle;
  if (quantity == QUANTITY_TARGET &&
      !(solution_has(solution, quantity) && has_element(&solution->observed, place->number)))
    return idle;
  const Position value = interpolate(solution, quantity, place);
  if (quantity == QUANTITY_PRESSURE)
    return (Sample){.value = isfinite(value.x[0]) ? value.x[0] : 0, .cover = COVER_VALUE};
  return raster_vector(slice, value);
}

/** The first and last of `count` pixels along an axis whose centres lie in a box, up to rounding. */
static void pixel_range(const Box *box, int axis, int count, int range[2]) {
  range[0] = (int)fmax(0, ceil(box->low.x[axis] * count - 0.5001));
  range[1] = (int)fmin(count - 1, floor(box->high.x[axis] * count - 0.4999));
}

static void sample_element(const Slice *slice, const Solution *solution, Size number, int count,
                           Raster *raster) {
  const int dim = solution->space.nodes.dim;
  Place place = {.number = number, .node_count = quadratic_node_count(dim)};
  Position node[10];
  space_element_nodes(&solution->space, number, place.node);
  for (int k = 0; k < place.node_count; k++)
    node[k] = slice_map(slice, space_node_position(&solution->space, place.node[k]));
  const Quadratic element = quadratic_through(dim, node);
  const Box box = quadratic_box(&element);
  if (box.low.x[2] > 0 || box.high.x[2] < 0)
    return;
  int column[2];
  int row[2];
  pixel_range(&box, 0, raster->columns, column);
  pixel_range(&box, 1, raster->rows, row);
  for (int j = row[0]; j <= row[1]; j++)
    for (int i = column[0]; i <= column[1]; i++) {
      const Position centre = {{(i + 0.5) / raster->columns, (j + 0.5) / raster->rows, 0}};
      if (raster->sample[j * raster->columns + i].cover != COVER_OUTSIDE ||
          !quadratic_locate(&element, centre, place.shape))
        continue;
      for (Raster *r = raster; r < raster + count; r++) {
        const Sample sample = sample_at(slice, solution, r->quantity, &place);
        r->sample[j * r->columns + i] = sample;
        r->peak = fmax(r->peak, sample.value);
      }
    }
}

bool raster_sample(Pool *pool, const Slice *slice, const Solution *solution, int count,
                   Raster *raster) {
  for (Raster *r = raster; r < raster + count; r++) {
    r->peak = 0;
    r->sample = POOL_NEW(pool, Sample, (Size)raster->columns * raster->rows);
    if (!r->sample)
      return false;
  }
  const Size elements = space_element_count(&solution->space);
  for (Size element = 0; element < elements; element++)
    sample_element(slice, solution, element, count, raster);
  return true;
}
