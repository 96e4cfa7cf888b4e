#include "plot/raster.h"

#include "space/element.h"
#include "space/locator.h"
#include <math.h>

/** How far outside the mesh, in heights of a cell, a pixel may lie and belong to it. */
static const double slack = 1e-7;

/** The element under a pixel, with what the next pixel of a row is likely to need again. */
typedef struct {
  Size number;
  FiniteElement element;
  Position value[MOST_RASTERS][NODE_LIMIT]; /**< Of each raster's field, at the nodes. */
  Basis basis;                              /**< At the pixel. */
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

/** Component c of a bound; NaN, which compares with nothing, if there is none. */
static double bound_at(const double *bound, int c, const Place *place) {
  const FiniteElement *element = &place->element;
  double sum = bound ? 0 : NAN;
  for (int k = 0; k < element->node_count && bound; k++)
    sum += place->basis.quadratic[k] * bound[(Size)element->map.dim * element->node[k] + c];
  return sum;
}

/** The control is clamped point by point, so a bound becomes active in the middle of an element. */
static Sample control_at(const Slice *slice, const Solution *solution, Position adjoint,
                         const Place *place) {
  Position control = {{0}};
  bool active = false;
  for (int c = 0; c < place->element.map.dim; c++) {
    const double free = adjoint.x[c] / solution->alpha;
    const double lower = bound_at(solution->lower, c, place);
    const double upper = bound_at(solution->upper, c, place);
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
                        const Position *nodal, const Place *place) {
  static const Sample idle = {.cover = COVER_IDLE};
  Position value = {{0}};
  for (int k = 0; k < place->element.node_count; k++)
    value = position_plus(value, place->basis.quadratic[k], nodal[k]);
  switch (quantity) {
  case QUANTITY_CONTROL:
    return has_element(&solution->controlled, place->number)
               ? control_at(slice, solution, value, place)
               : idle;
  case QUANTITY_TARGET:
    return solution_has(solution, quantity) && has_element(&solution->observed, place->number)
               ? raster_vector(slice, value)
               : idle;
  case QUANTITY_PRESSURE:
    return (Sample){.value = isfinite(value.x[0]) ? value.x[0] : 0, .cover = COVER_VALUE};
  default:
    return raster_vector(slice, value);
  }
}

static void enter(const Solution *solution, Size number, int count, const Raster *raster,
                  Place *place) {
  place->number = number;
  place->element = element_of(&solution->space, number);
  for (int r = 0; r < count; r++) {
    const Quantity field =
        raster[r].quantity == QUANTITY_CONTROL ? QUANTITY_ADJOINT_VELOCITY : raster[r].quantity;
    for (int k = 0; k < place->element.node_count; k++)
      solution_at(solution, field, place->element.node[k], place->value[r][k].x);
  }
}

static void sample_row(const Slice *slice, const Solution *solution, const Locator *locator, int j,
                       int count, const Raster *raster) {
  const int dim = locator->mesh->dim;
  Place place = {.number = NO_INDEX};
  for (int i = 0; i < raster->columns; i++) {
    const Location location = locator_find(
        locator, slice_point(slice, (i + 0.5) / raster->columns, (j + 0.5) / raster->rows));
    if (location.cell == NO_INDEX)
      continue;
    const ElementPoint point = location_on_level(dim, solution->level, location);
    if (point.element != place.number)
      enter(solution, point.element, count, raster, &place);
    place.basis = element_basis(dim, point.lambda);
    for (int r = 0; r < count; r++)
      raster[r].sample[j * raster->columns + i] =
          sample_at(slice, solution, raster[r].quantity, place.value[r], &place);
  }
}

bool raster_sample(Pool *pool, const Slice *slice, const Solution *solution, int count,
                   Raster *raster) {
  const int pixels = raster->columns * raster->rows;
  for (int r = 0; r < count; r++)
    raster[r].sample = POOL_NEW(pool, Sample, pixels);
  Locator locator;
  if (!locator_build(pool, solution->space.topology->mesh, slack, &locator))
    return false;
  PARALLEL_TASKS(true)
  for (int j = 0; j < raster->rows; j++)
    sample_row(slice, solution, &locator, j, count, raster);
  for (Raster *r = raster; r < raster + count; r++) {
    r->peak = 0;
    for (int k = 0; k < pixels; k++)
      r->peak = fmax(r->peak, r->sample[k].value);
  }
  return true;
}
