#include "analysis/eigen/lanczos.h"

#include "analysis/eigen/lapack.h"
#include "linalg/vector.h"

/** The first steps are always taken, so that an end with a small share of the start can emerge. */
enum { FEWEST_STEPS = 12, MOST_STEPS = 4000, STEPS_PER_TEST = 4 };

/** The recurrence. Its vectors r are orthonormal in the inner product of G, and x = Gr. */
typedef struct {
  const Operator *pencil;
  double *previous, *r, *next, *x;
  double *diagonal, *beside;
  int order;
} Lanczos;

/** Makes `next` the current vector, and returns the length that it had. */
static double advance(Lanczos *lanczos) {
  const Operator *pencil = lanczos->pencil;
  double *spare = lanczos->previous;
  lanczos->previous = lanczos->r;
  lanczos->r = lanczos->next;
  lanczos->next = spare;
  if (pencil->confine)
    pencil->confine(pencil->context, lanczos->r);
  vector_copy(pencil->size, lanczos->r, lanczos->x);
  if (pencil->solve)
    pencil->solve(pencil->context, lanczos->x);
  const double length = sqrt(fabs(real_dot(pencil->size, lanczos->r, lanczos->x)));
  vector_scale(pencil->size, length > 0 ? 1 / length : 0, lanczos->r);
  vector_scale(pencil->size, length > 0 ? 1 / length : 0, lanczos->x);
  return length;
}

static void extend(Lanczos *lanczos) {
  const Operator *pencil = lanczos->pencil;
  const int k = lanczos->order++;
  vector_copy(pencil->size, lanczos->x, lanczos->next);
  pencil->apply(pencil->context, lanczos->next);
  if (k > 0)
    real_combine(pencil->size, -lanczos->beside[k - 1], lanczos->previous, 1, lanczos->next);
  lanczos->diagonal[k] = real_dot(pencil->size, lanczos->x, lanczos->next);
  real_combine(pencil->size, -lanczos->diagonal[k], lanczos->r, 1, lanczos->next);
  lanczos->beside[k] = advance(lanczos);
}

/** An eigenvalue lies within the residual of each Ritz value. An end that has settled is kept. */
static void settle(const Effort *effort, const Lanczos *lanczos, Extremes *extremes) {
  const int n = lanczos->order;
  const double coupling = lanczos->beside[n - 1];
  const Ritz least = lapack_tridiagonal(effort->error, n, lanczos->diagonal, lanczos->beside, 1);
  const Ritz most = lapack_tridiagonal(effort->error, n, lanczos->diagonal, lanczos->beside, n);
  if (extremes->most.gap == GAP_UNSETTLED &&
      coupling * most.tail <= effort->tolerance * most.value + NEGLIGIBLE)
    extremes->most = figure_of(most.value);
  if (extremes->least.gap == GAP_UNSETTLED && least.value <= SINGULAR_RATIO * most.value)
    extremes->least = figure_of(0);
  if (extremes->least.gap == GAP_UNSETTLED &&
      coupling * least.tail <= effort->tolerance * least.value)
    extremes->least = figure_of(least.value);
}

/** Returns the gap of the ends that it leaves unsettled. */
static Gap iterate(const Effort *effort, Lanczos *lanczos, Extremes *extremes) {
  real_noise(lanczos->pencil->size, 1, lanczos->next);
  (void)advance(lanczos);
  for (int k = 0; k < MOST_STEPS; k++) {
    extend(lanczos);
    if (effort_is_spent(effort))
      return GAP_TIME;
    if (!isfinite(lanczos->diagonal[k] + lanczos->beside[k]))
      return GAP_OVERFLOW;
    const bool exhausted = lanczos->beside[k] <= 1e-7 * lanczos->diagonal[0] + NEGLIGIBLE;
    if (exhausted || (k >= FEWEST_STEPS && k % STEPS_PER_TEST == 0))
      settle(effort, lanczos, extremes);
    if (extremes->least.gap != GAP_UNSETTLED && extremes->most.gap != GAP_UNSETTLED)
      break;
  }
  return GAP_UNSETTLED;
}

Extremes lanczos_extremes(const Effort *effort, const Operator *pencil, Ends ends) {
  Pool pool = {.error = effort->error};
  Extremes extremes = {figure_missing(ends == END_MOST ? GAP_NOT_ASKED : GAP_UNSETTLED),
                       figure_missing(ends == END_LEAST ? GAP_NOT_ASKED : GAP_UNSETTLED)};
  Lanczos lanczos = {.pencil = pencil};
  lanczos.previous = POOL_NEW(&pool, double, pencil->size);
  lanczos.r = POOL_NEW(&pool, double, pencil->size);
  lanczos.next = POOL_NEW(&pool, double, pencil->size);
  lanczos.x = POOL_NEW(&pool, double, pencil->size);
  lanczos.diagonal = POOL_NEW(&pool, double, MOST_STEPS);
  lanczos.beside = POOL_NEW(&pool, double, MOST_STEPS);
  const Gap gap = lanczos.beside ? iterate(effort, &lanczos, &extremes) : GAP_MEMORY;
  if (extremes.least.gap == GAP_UNSETTLED)
    extremes.least.gap = gap;
  if (extremes.most.gap == GAP_UNSETTLED)
    extremes.most.gap = gap;
  pool_free(&pool);
  return extremes;
}
