#include "analysis/eigen/arnoldi.h"

#include "analysis/eigen/lapack.h"
#include "linalg/vector.h"
#include "solver/memory.h"

#include <cblas.h>

/** A round takes at most MOST_STEPS; the next starts from its Ritz vector. */
enum { FEWEST_STEPS = 12, MOST_STEPS = 300, ROUNDS = 6 };

/** The relation \f$AV_k = V_{k+1}H\f$. */
typedef struct {
  const Operator *map;
  int size, depth, order;
  double *basis;       /**< `depth + 1` orthonormal vectors. */
  double *hessenberg;  /**< Columns of `depth + 1` entries. */
  double *square;      /**< Room for a copy of it. */
  double *coefficient; /**< Of one vector in the basis. */
} Arnoldi;

static double *column(const Arnoldi *arnoldi, int k) {
  return arnoldi->hessenberg + (Size)k * (arnoldi->depth + 1);
}

/** Adds column k by Gram-Schmidt, done twice, and returns its entry below the diagonal. */
static double extend(const Arnoldi *arnoldi, int k) {
  const int n = arnoldi->size;
  double *next = arnoldi->basis + (Size)n * (k + 1);
  double *h = column(arnoldi, k);
  vector_copy(n, next - n, next);
  arnoldi->map->apply(arnoldi->map->context, next);
  vector_zero(k + 1, h);
  for (int pass = 0; pass < 2; pass++) {
    cblas_dgemv(CblasColMajor, CblasTrans, n, k + 1, 1, arnoldi->basis, n, next, 1, 0,
                arnoldi->coefficient, 1);
    cblas_dgemv(CblasColMajor, CblasNoTrans, n, k + 1, -1, arnoldi->basis, n, arnoldi->coefficient,
                1, 1, next, 1);
    real_combine(k + 1, 1, arnoldi->coefficient, 1, h);
  }
  h[k + 1] = real_norm(n, next);
  vector_scale(n, h[k + 1] > 0 ? 1 / h[k + 1] : 0, next);
  return h[k + 1];
}

static Ritz dominant_pair(Error *error, const Arnoldi *arnoldi) {
  const int order = arnoldi->order;
  for (int k = 0; k < order; k++)
    vector_copy(order, column(arnoldi, k), arnoldi->square + (Size)k * order);
  return lapack_dominant(error, order, arnoldi->square, arnoldi->coefficient);
}

/** Starts from the first vector of the basis. */
static Figure run_round(const Effort *effort, Arnoldi *arnoldi) {
  int next_test = FEWEST_STEPS;
  vector_scale(arnoldi->size, 1 / real_norm(arnoldi->size, arnoldi->basis), arnoldi->basis);
  for (int k = 0; k < arnoldi->depth; k++) {
    const double coupling = extend(arnoldi, k);
    arnoldi->order = k + 1;
    if (effort_is_spent(effort))
      return figure_missing(GAP_TIME);
    if (!isfinite(coupling))
      return figure_missing(GAP_OVERFLOW);
    const bool exhausted = coupling <= 1e-10 * real_norm(k + 1, column(arnoldi, k));
    if (k < next_test && k + 1 < arnoldi->depth && !exhausted)
      continue;
    next_test = k + 2 + k / 8;
    const Ritz ritz = dominant_pair(effort->error, arnoldi);
    if (exhausted || coupling * ritz.tail <= effort->tolerance * ritz.value + NEGLIGIBLE)
      return figure_of(ritz.value);
  }
  return figure_missing(GAP_UNSETTLED);
}

static void restart(const Arnoldi *arnoldi) {
  double *last = arnoldi->basis + (Size)arnoldi->size * arnoldi->depth;
  cblas_dgemv(CblasColMajor, CblasNoTrans, arnoldi->size, arnoldi->depth, 1, arnoldi->basis,
              arnoldi->size, arnoldi->coefficient, 1, 0, last, 1);
  vector_copy(arnoldi->size, last, arnoldi->basis);
}

static Figure iterate(Pool *pool, const Effort *effort, const Operator *map, Arnoldi *arnoldi) {
  const double affordable = memory_available() / 4 / sizeof(double) / (double)map->size;
  if (affordable < 2 * FEWEST_STEPS || map->size > INDEX_LIMIT)
    return figure_missing(GAP_MEMORY);
  *arnoldi = (Arnoldi){map, (int)map->size, .depth = (int)fmin(MOST_STEPS, affordable)};
  const Size rows = arnoldi->depth + 1;
  arnoldi->basis = POOL_NEW(pool, double, map->size *rows);
  arnoldi->hessenberg = POOL_NEW(pool, double, arnoldi->depth *rows);
  arnoldi->square = POOL_NEW(pool, double, arnoldi->depth *rows);
  arnoldi->coefficient = POOL_NEW(pool, double, rows);
  if (!arnoldi->coefficient)
    return figure_missing(GAP_MEMORY);
  real_noise(map->size, 1, arnoldi->basis);
  Figure modulus = run_round(effort, arnoldi);
  for (int round = 1; round < ROUNDS && modulus.gap == GAP_UNSETTLED; round++) {
    restart(arnoldi);
    modulus = run_round(effort, arnoldi);
  }
  return modulus;
}

Figure arnoldi_radius(const Effort *effort, const Operator *map) {
  Pool pool = {.error = effort->error};
  Arnoldi arnoldi;
  const Figure radius = iterate(&pool, effort, map, &arnoldi);
  pool_free(&pool);
  return radius;
}

/** The norm of a map on the span of the basis, which it overwrites. */
static Figure stretch(const Effort *effort, const Arnoldi *arnoldi, const Operator *map) {
  const int order = arnoldi->order;
  for (int k = 0; k < order; k++) {
    map->apply(map->context, arnoldi->basis + map->size * k);
    if (effort_is_spent(effort))
      return figure_missing(GAP_TIME);
  }
  cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, order, order, arnoldi->size, 1,
              arnoldi->basis, arnoldi->size, arnoldi->basis, arnoldi->size, 0, arnoldi->square,
              order);
  return figure_root(figure_of(lapack_norm(effort->error, order, arnoldi->square)));
}

Figure arnoldi_norm(const Effort *effort, const Operator *gram, const Operator *map) {
  Pool pool = {.error = effort->error};
  Arnoldi arnoldi = {0};
  const Figure square = iterate(&pool, effort, gram, &arnoldi);
  const Figure norm = square.gap == GAP_NONE ? stretch(effort, &arnoldi, map) : square;
  pool_free(&pool);
  return norm;
}
