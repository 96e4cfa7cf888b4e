#include "analysis/eigen/spectrum.h"

#include "analysis/eigen/arnoldi.h"
#include "analysis/eigen/lapack.h"

/** Arnoldi's method runs on this power of a map, which spreads the rim of its spectrum. */
enum { POWER = 4 };

bool spectrum_is_dense(const Effort *effort, Size size) {
  return size <= effort->dense_limit;
}

/** Writes out the matrix of one of the operator's maps; NULL stands for the identity. */
static Gap tabulate(Pool *pool, const Effort *effort, const Operator *map, Map *action,
                    double **matrix) {
  const Size n = map->size;
  *matrix = POOL_NEW(pool, double, n *n);
  if (!*matrix)
    return GAP_MEMORY;
  for (Size j = 0; j < n; j++) {
    double *column = *matrix + j * n;
    column[j] = 1;
    if (action)
      action(map->context, column);
    if (effort_is_spent(effort))
      return GAP_TIME;
    if (!isfinite(real_norm(n, column)))
      return GAP_OVERFLOW;
  }
  return GAP_NONE;
}

static Figure from_lapack(double value) {
  return isnan(value) ? figure_missing(GAP_UNSETTLED) : figure_of(value);
}

static void apply_gram(const void *context, double *x) {
  const Operator *map = context;
  map->apply(map->context, x);
  map->adjoint(map->context, x);
}

static void apply_power(const void *context, double *x) {
  const Operator *map = context;
  for (int k = 0; k < POWER; k++)
    map->apply(map->context, x);
}

static Figure krylov_norm(const Effort *effort, const Operator *map) {
  const Operator gram = {map->size, map, .apply = apply_gram};
  return map->rough ? arnoldi_norm(effort, &gram, map)
                    : figure_root(lanczos_extremes(effort, &gram, END_MOST).most);
}

static Figure dense_norm(Pool *pool, const Effort *effort, const Operator *map) {
  double *a = NULL;
  const Gap gap = tabulate(pool, effort, map, map->apply, &a);
  return gap == GAP_NONE ? from_lapack(lapack_norm(pool->error, (int)map->size, a))
                         : figure_missing(gap);
}

Figure spectrum_norm(const Effort *effort, const Operator *map) {
  Pool pool = {.error = effort->error};
  const Figure norm = spectrum_is_dense(effort, map->size) ? dense_norm(&pool, effort, map)
                                                           : krylov_norm(effort, map);
  pool_free(&pool);
  return norm;
}

static Figure krylov_radius(const Effort *effort, const Operator *map) {
  const Operator power = {map->size, map, .apply = apply_power};
  const Figure modulus = arnoldi_radius(effort, &power);
  return modulus.gap == GAP_NONE ? figure_of(pow(modulus.value, 1.0 / POWER)) : modulus;
}

static Figure dense_radius(Pool *pool, const Effort *effort, const Operator *map) {
  double *a = NULL;
  const Gap gap = tabulate(pool, effort, map, map->apply, &a);
  return gap == GAP_NONE ? from_lapack(lapack_dominant(pool->error, (int)map->size, a, NULL).value)
                         : figure_missing(gap);
}

Figure spectrum_radius(const Effort *effort, const Operator *map) {
  Pool pool = {.error = effort->error};
  const Figure radius = spectrum_is_dense(effort, map->size) ? dense_radius(&pool, effort, map)
                                                             : krylov_radius(effort, map);
  pool_free(&pool);
  return radius;
}

static Extremes dense_extremes(Pool *pool, const Effort *effort, const Operator *pencil) {
  double *a = NULL;
  double *g = NULL;
  Gap gap = tabulate(pool, effort, pencil, pencil->apply, &a);
  if (gap == GAP_NONE)
    gap = tabulate(pool, effort, pencil, pencil->solve, &g);
  if (gap != GAP_NONE)
    return (Extremes){figure_missing(gap), figure_missing(gap)};
  const Interval range = lapack_pencil(pool->error, (int)pencil->size, a, g);
  return (Extremes){from_lapack(range.least <= SINGULAR_RATIO * range.most ? 0 : range.least),
                    from_lapack(range.most)};
}

Extremes spectrum_extremes(const Effort *effort, const Operator *pencil, Ends ends) {
  if (!spectrum_is_dense(effort, pencil->size))
    return lanczos_extremes(effort, pencil, ends);
  Pool pool = {.error = effort->error};
  const Extremes extremes = dense_extremes(&pool, effort, pencil);
  pool_free(&pool);
  return extremes;
}
