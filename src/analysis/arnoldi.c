#include "analysis/arnoldi.h"

#include "analysis/lapack.h"
#include "linalg/vector.h"
#include "solver/memory.h"

#include <cblas.h>

/** A round takes at most MOST_STEPS; the next starts from its Ritz vector. */
enum { FEWEST_STEPS = 12, MOST_STEPS = 300, ROUNDS = 6 };

/** The relation \f$AV_k = V_{k+1}H\f$. */
typedef struct {
  const Operator *map;
  int size, depth;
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

static Ritz dominant_pair(Error *error, const Arnoldi *arnoldi, int order, double *vector) {
  for (int k = 0; k < order; k++)
    vector_copy(order, column(arnoldi, k), arnoldi->square + (Size)k * order);
  const Ritz ritz = lapack_dominant(error, order, arnoldi->square, arnoldi->coefficient);
  cblas_dgemv(CblasColMajor, CblasNoTrans, arnoldi->size, order, 1, arnoldi->basis, arnoldi->size,
              arnoldi->coefficient, 1, 0, vector, 1);
  return ritz;
}

static Figure run_round(const Effort *effort, const Arnoldi *arnoldi, double *vector) {
  int next_test = FEWEST_STEPS;
  vector_copy(arnoldi->size, vector, arnoldi->basis);
  vector_scale(arnoldi->size, 1 / real_norm(arnoldi->size, vector), arnoldi->basis);
  for (int order = 1; order <= arnoldi->depth; order++) {
    const double coupling = extend(arnoldi, order - 1);
    if (effort_is_spent(effort))
      return figure_missing(GAP_TIME);
    if (!isfinite(coupling))
      return figure_missing(GAP_OVERFLOW);
    const bool exhausted = coupling <= 1e-10 * real_norm(order, column(arnoldi, order - 1));
    if (order < next_test && order < arnoldi->depth && !exhausted)
      continue;
    next_test = order + 2 + order / 8;
    const Ritz ritz = dominant_pair(effort->error, arnoldi, order, vector);
    if (exhausted || coupling * ritz.tail <= effort->tolerance * ritz.value + NEGLIGIBLE)
      return figure_of(ritz.value);
  }
  return figure_missing(GAP_UNSETTLED);
}

Figure arnoldi_dominant(const Effort *effort, const Operator *map, double *vector) {
  const double affordable = memory_available() / 4 / sizeof(double) / (double)map->size;
  if (affordable < 2 * FEWEST_STEPS || map->size > INDEX_LIMIT)
    return figure_missing(GAP_MEMORY);
  Pool pool = {.error = effort->error};
  Arnoldi arnoldi = {map, (int)map->size, .depth = (int)fmin(MOST_STEPS, affordable)};
  const Size rows = arnoldi.depth + 1;
  arnoldi.basis = POOL_NEW(&pool, double, rows * map->size);
  arnoldi.hessenberg = POOL_NEW(&pool, double, rows *rows);
  arnoldi.square = POOL_NEW(&pool, double, rows *rows);
  arnoldi.coefficient = POOL_NEW(&pool, double, rows);
  Figure modulus = figure_missing(arnoldi.coefficient ? GAP_UNSETTLED : GAP_MEMORY);
  real_noise(map->size, 1, vector);
  for (int round = 0; round < ROUNDS && modulus.gap == GAP_UNSETTLED; round++)
    modulus = run_round(effort, &arnoldi, vector);
  pool_free(&pool);
  return modulus;
}
