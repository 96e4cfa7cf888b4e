/** @file
 * Only LAPACKE's `_work` functions are called: the others allocate, and print if that fails. */
#include "analysis/eigen/lapack.h"

#include "base/pool.h"
#include "linalg/vector.h"

#include <cblas.h>
#include <lapacke.h>
#include <math.h>

/** Workspace for each row, enough for the blocked algorithms. */
enum { ROOM = 80 };

/** A pivot of a matrix with unit diagonal is zero if it is below this. */
#define RANK_TOLERANCE 1e-10

double lapack_norm(Error *error, int order, double *a) {
  Pool pool = {.error = error};
  double *singular = POOL_NEW(&pool, double, order);
  double *work = POOL_NEW(&pool, double, (Size)order *ROOM);
  const bool done =
      work && LAPACKE_dgesvd_work(LAPACK_COL_MAJOR, 'N', 'N', order, order, a, order, singular,
                                  NULL, 1, NULL, 1, work, ROOM * order) == 0;
  const double norm = done ? singular[0] : NAN;
  pool_free(&pool);
  return norm;
}

/** Writes the columns of F, with \f$G = FF^T\f$, and returns their number. `factor` starts as zero.
 * The rank is decided after scaling the diagonal to one. */
static int factor_semidefinite(Pool *pool, int order, double *g, double *factor) {
  double *scale = POOL_NEW(pool, double, order);
  double *work = POOL_NEW(pool, double, 2 * (Size)order);
  lapack_int *pivot = POOL_NEW(pool, lapack_int, order);
  lapack_int rank = 0;
  if (!pivot)
    return 0;
  for (Size i = 0; i < order; i++)
    scale[i] = g[i * order + i] > 0 ? sqrt(g[i * order + i]) : 1;
  for (Size j = 0; j < order; j++)
    for (Size i = 0; i < order; i++)
      g[j * order + i] /= scale[i] * scale[j];
  (void)LAPACKE_dpstrf_work(LAPACK_COL_MAJOR, 'L', order, g, order, pivot, &rank, RANK_TOLERANCE,
                            work); // It reports a deficient rank, which is expected.
  for (Size j = 0; j < rank; j++)
    for (Size i = j; i < order; i++)
      factor[j * order + pivot[i] - 1] = scale[pivot[i] - 1] * g[j * order + i];
  return rank;
}

/* The eigenvalues are those of F'AF. */
Interval lapack_pencil(Error *error, int order, double *a, double *g) {
  Pool pool = {.error = error};
  Interval range = {NAN, NAN};
  double *factor = POOL_NEW(&pool, double, (Size)order *order);
  double *value = POOL_NEW(&pool, double, order);
  double *work = POOL_NEW(&pool, double, (Size)order *ROOM);
  const int rank = work ? factor_semidefinite(&pool, order, g, factor) : 0;
  if (rank > 0) {
    cblas_dgemm(CblasColMajor, CblasNoTrans, CblasNoTrans, order, rank, order, 1, a, order, factor,
                order, 0, g, order);
    cblas_dgemm(CblasColMajor, CblasTrans, CblasNoTrans, rank, rank, order, 1, factor, order, g,
                order, 0, a, rank);
    if (LAPACKE_dsyev_work(LAPACK_COL_MAJOR, 'N', 'L', rank, a, rank, value, work, ROOM * order) ==
        0)
      range = (Interval){value[0], value[rank - 1]};
  }
  pool_free(&pool);
  return range;
}

/** Of a conjugate pair, the first. */
static Size largest_modulus(int order, const double *re, const double *im) {
  Size best = 0;
  for (Size i = 1; i < order; i++)
    if (im[i] >= 0 && hypot(re[i], im[i]) > hypot(re[best], im[best]))
      best = i;
  return best;
}

Ritz lapack_dominant(Error *error, int order, double *a, double *vector) {
  Pool pool = {.error = error};
  Ritz ritz = {NAN, NAN};
  double *re = POOL_NEW(&pool, double, order);
  double *im = POOL_NEW(&pool, double, order);
  double *vectors = POOL_NEW(&pool, double, vector ? (Size)order *order : 1);
  double *work = POOL_NEW(&pool, double, (Size)order *ROOM);
  if (work && LAPACKE_dgeev_work(LAPACK_COL_MAJOR, 'N', vector ? 'V' : 'N', order, a, order, re, im,
                                 NULL, 1, vectors, order, work, ROOM * order) == 0) {
    const Size best = largest_modulus(order, re, im);
    ritz.value = hypot(re[best], im[best]);
    if (vector) { // The imaginary part is the next column.
      vector_copy(order, vectors + best * order, vector);
      ritz.tail = hypot(vector[order - 1], im[best] > 0 ? vectors[(best + 2) * order - 1] : 0);
    }
  }
  pool_free(&pool);
  return ritz;
}

Ritz lapack_tridiagonal(Error *error, int order, const double *diagonal, const double *beside,
                        int which) {
  const Size n = order;
  Pool pool = {.error = error};
  Ritz ritz = {NAN, NAN};
  lapack_int found = 0;
  lapack_int *integers = POOL_NEW(&pool, lapack_int, 6 * n);
  double *work = POOL_NEW(&pool, double, 9 * n);
  if (work) {
    double *value = work + 2 * n;
    double *vector = work + 3 * n;
    vector_copy(n, diagonal, work);
    vector_copy(n - 1, beside, work + n);
    if (LAPACKE_dstevx_work(LAPACK_COL_MAJOR, 'V', 'I', order, work, work + n, 0, 0, which, which,
                            0, &found, value, vector, order, work + 4 * n, integers,
                            integers + 5 * n) == 0)
      ritz = (Ritz){value[0], fabs(vector[n - 1])};
  }
  pool_free(&pool);
  return ritz;
}
