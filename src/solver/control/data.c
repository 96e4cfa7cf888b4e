/** @file
 * Measured velocities d as the target. Their N points share the size of the observed region
 * equally, so that the squared misfit is \f$(|\Omega|/N)\sum_k |u(x_k) - d_k|^2\f$. */
#include "solver/control/control.h"
#include "solver/control/points.h"

#include <math.h>
#include <stdio.h>

/** Files round their positions, so a point may lie this many cell heights outside the mesh. */
#define TOLERANCE 1e-3

/** A bounding box in words. */
typedef struct {
  char text[160];
} BoxText;

static BoxText describe_box(int dim, Index count, const Position *point) {
  Position low = point[0];
  Position high = point[0];
  for (Index k = 1; k < count; k++)
    for (int c = 0; c < dim; c++) {
      low.x[c] = fmin(low.x[c], point[k].x[c]);
      high.x[c] = fmax(high.x[c], point[k].x[c]);
    }
  BoxText box;
  (void)snprintf(box.text, sizeof box.text,
                 dim == 2 ? "[%g, %g] x [%g, %g]" : "[%g, %g] x [%g, %g] x [%g, %g]", low.x[0],
                 high.x[0], low.x[1], high.x[1], low.x[2], high.x[2]);
  return box;
}

static bool refuse_outside(Error *error, const Mesh *mesh, const PointData *data, Index outside) {
  char scaled[64] = "";
  if (data->scale != 0 && data->scale != 1)
    (void)snprintf(scaled, sizeof scaled, " after scaling by %g", data->scale);
  return error_set(
      error, STOKESMG_BAD_INPUT,
      "%d of the %d measured points lie outside the mesh: they span %s%s, and the mesh "
      "spans %s; the unit of their positions is %.40s; use --data-scale (1e-3 turns mm "
      "into m) or --mesh data",
      outside, data->count, describe_box(mesh->dim, data->count, data->point).text, scaled,
      describe_box(mesh->dim, mesh->vertex_count, mesh->position).text,
      data->unit && *data->unit ? data->unit : "not stated");
}

/** A point outside the mesh gets the element NO_INDEX. */
static ElementPoint *locate(Pool *pool, const Problem *problem) {
  const PointData *data = &problem->restrictions.data;
  const Mesh *mesh = problem->domain->topology.mesh;
  ElementPoint *found = POOL_NEW(pool, ElementPoint, data->count);
  Locator locator;
  if (!found || !locator_build(pool, mesh, TOLERANCE, &locator))
    return NULL;
  PARALLEL_FOR(data->count > PARALLEL_ROWS)
  for (Index k = 0; k < data->count; k++) {
    const Location location = locator_find(&locator, data->point[k]);
    found[k] = location.cell == NO_INDEX ? (ElementPoint){.element = NO_INDEX}
                                         : location_on_level(mesh->dim, problem->level, location);
  }
  Index outside = 0;
  for (Index k = 0; k < data->count; k++)
    outside += found[k].element == NO_INDEX;
  return outside <= data->count / 2 || refuse_outside(pool->error, mesh, data, outside) ? found
                                                                                        : NULL;
}

/** Keeps the points in the observed elements, in their order. */
static bool keep_observed(Pool *pool, const PointData *data, const bool *is_observed,
                          ElementPoint *found, Observed *kept) {
  *kept = (Observed){.point = POOL_NEW(pool, Position, data->count),
                     .velocity = POOL_NEW(pool, Position, data->count)};
  if (!kept->point || !kept->velocity)
    return false;
  for (Index k = 0; k < data->count; k++)
    if (found[k].element != NO_INDEX && (!is_observed || is_observed[found[k].element])) {
      kept->point[kept->count] = data->point[k];
      kept->velocity[kept->count] = data->velocity[k];
      found[kept->count++] = found[k];
    }
  kept->outside = data->count - kept->count;
  return kept->count > 0 ||
         error_set(pool->error, STOKESMG_BAD_INPUT,
                   "none of the %d measured points lies in the observed region", data->count);
}

bool data_lay(Control *control) {
  Solution *solution = control->solution;
  Pool scratch = {.error = control->pool.error};
  Measure *measure = POOL_NEW(&control->pool, Measure, 1);
  ElementPoint *found = measure ? locate(&scratch, control->problem) : NULL;
  const bool done = found &&
                    keep_observed(control->results, &control->problem->restrictions.data,
                                  solution->observed.element, found, &solution->data) &&
                    points_of_list(&control->pool, &solution->space, solution->data.count, found,
                                   control->observed_size / solution->data.count, measure);
  control->observed = measure;
  pool_free(&scratch);
  return done;
}

/* The load is i beta B^T W d. */
bool data_add_load(Control *control) {
  const Observed *data = &control->solution->data;
  double *d = POOL_NEW(&control->step, double, data->count);
  for (int c = 0; c < control->dim && d; c++) {
    for (Index k = 0; k < data->count; k++)
      d[k] = data->velocity[k].x[c];
    measure_load(control->observed, lane_imaginary(control->dim, c), d, control->load);
  }
  return d != NULL;
}

bool data_misfit(const Control *control, double *square) {
  const Observed *data = &control->solution->data;
  Pool scratch = {.error = control->pool.error};
  double *misfit = POOL_NEW(&scratch, double, data->count);
  const bool done = misfit != NULL;
  *square = 0;
  for (int c = 0; c < control->dim && done; c++) {
    measure_evaluate(control->observed, lane_real(control->dim, c), 1, control->system->x, misfit);
    for (Index k = 0; k < data->count; k++)
      misfit[k] -= data->velocity[k].x[c];
    *square += measure_square(control->observed, misfit);
  }
  pool_free(&scratch);
  return done;
}
