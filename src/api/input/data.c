#include "api/input/data.h"

#include <math.h>
#include <string.h>

static const Measurements *read_file(stokesmg_solver *solver, const char *path) {
  Cache *cache = &solver->cache;
  if (cache->data && origin_is_current(&cache->data_origin, path)) {
    origin_repeat_warnings(&cache->data_origin, solver_warnings(solver));
    return cache->data;
  }
  const WarningSink warnings =
      origin_begin(&cache->data_origin, &solver->error, path, solver_warnings(solver));
  Pool *pool = &cache->data_origin.pool;
  Measurements *data = POOL_NEW(pool, Measurements, 1);
  cache->data = data;
  if (!data ||
      !measurements_read(pool, path, solver->setting[OPTION_DATA_COLUMNS].text, warnings, data) ||
      pool->error->status != STOKESMG_OK)
    cache_forget_data(cache);
  return cache->data;
}

static Position scaled(Position point, double scale) {
  return (Position){{scale * point.x[0], scale * point.x[1], scale * point.x[2]}};
}

static bool is_finite(Position point) {
  return isfinite(point.x[0]) && isfinite(point.x[1]) && isfinite(point.x[2]);
}

static bool scale_positions(Pool *pool, double scale, Measurements *data) {
  data->height *= scale;
  data->low = scaled(data->low, scale);
  data->high = scaled(data->high, scale);
  if (!is_finite(data->low) || !is_finite(data->high))
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "data-scale %g makes the positions too large for double precision", scale);
  Position *position = POOL_NEW(pool, Position, data->count);
  for (Index k = 0; position && k < data->count; k++)
    position[k] = scaled(data->position[k], scale);
  data->position = position;
  return position != NULL;
}

bool data_load(stokesmg_solver *solver, Pool *pool, Measurements *data) {
  const Setting *setting = &solver->setting[OPTION_DATA];
  const Measurements *source =
      setting->text ? read_file(solver, setting->text) : &solver->data_arrays;
  if (!source)
    return false;
  *data = *source;
  const double scale = setting_number(solver, OPTION_DATA_SCALE, 1);
  return scale == 1 || scale_positions(pool, scale, data);
}

static Position *copy_of(Pool *pool, Index count, const Position *original) {
  Position *copy = POOL_NEW(pool, Position, count);
  return copy ? memcpy(copy, original, (size_t)count * sizeof *copy) : NULL;
}

bool data_observe(stokesmg_solver *solver, Pool *pool, Measurements *data, Problem *problem) {
  const int dim = problem->domain->topology.mesh->dim;
  if (data->count == 0)
    return true;
  if (data->dim < dim) { // A plane is lifted into space in place, and the cache must not see that.
    data->position = copy_of(pool, data->count, data->position);
    data->velocity = copy_of(pool, data->count, data->velocity);
  }
  if (!data->velocity || !measurements_match(data, dim, solver_warnings(solver), pool->error))
    return false;
  problem->restrictions.data = (PointData){.count = data->count,
                                           .point = data->position,
                                           .velocity = data->velocity,
                                           .unit = data->position_column[0].unit,
                                           .scale = setting_number(solver, OPTION_DATA_SCALE, 1)};
  return true;
}

static Position position_of(int dim, const double *coordinates) {
  return (Position){{coordinates[0], coordinates[1], dim == 3 ? coordinates[2] : 0}};
}

/** Appends a row, if it is valid. */
static void add_row(Measurements *data, Position point, Position velocity) {
  if (!is_finite(point) || !is_finite(velocity))
    return;
  for (int c = 0; c < 3; c++) {
    data->low.x[c] = data->count ? fmin(data->low.x[c], point.x[c]) : point.x[c];
    data->high.x[c] = data->count ? fmax(data->high.x[c], point.x[c]) : point.x[c];
  }
  data->position[data->count] = point;
  data->velocity[data->count++] = velocity;
}

static void copy_data(stokesmg_solver *solver, Measurements data, const double *points,
                      const double *velocities) {
  Setting setting = setting_new(solver);
  data.position = POOL_NEW(&setting.pool, Position, data.rows);
  data.velocity = POOL_NEW(&setting.pool, Position, data.rows);
  for (Size k = 0; data.velocity && k < data.rows; k++)
    add_row(&data, position_of(data.dim, points + k * data.dim),
            position_of(data.dim, velocities + k * data.dim));
  if (data.count == 0)
    error_set(&solver->error, STOKESMG_BAD_INPUT, "none of the %d measurements is finite",
              data.rows);
  if (setting_replace(solver, OPTION_DATA, setting))
    solver->data_arrays = data;
}

stokesmg_status stokesmg_set_data(stokesmg_solver *solver, int dimension, int64_t count,
                                  const double *points, const double *velocities) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (call_check_dimension(solver, dimension) && CALL_NEEDS(solver, points) &&
      CALL_NEEDS(solver, velocities) &&
      call_check_count(solver, "measurements", count, INDEX_LIMIT))
    copy_data(solver, (Measurements){.dim = dimension, .rows = (Index)count}, points, velocities);
  return call_end(solver);
}
