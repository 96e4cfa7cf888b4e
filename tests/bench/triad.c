/** @file
 * The STREAM triad \f$a = b + s c\f$, with the solver's own allocator, threads and instruction sets.
 * `triad LENGTH` prints the seconds of the fastest of twenty passes as a JSON object. */
#include "base/pool.h"

#include <math.h>
#include <omp.h>
#include <stdio.h>
#include <stdlib.h>

enum { PASSES = 20 };

VECTORISED static void triad(Size n, double *a, const double *b, double s, const double *c) {
  PARALLEL_FOR(true)
  for (Size i = 0; i < n; i++)
    a[i] = b[i] + s * c[i];
}

/** Fills the vectors from the threads that will read them; unwritten pages would all be one. */
static void fill(Size n, double *b, double *c) {
  PARALLEL_FOR(true)
  for (Size i = 0; i < n; i++) {
    b[i] = 1;
    c[i] = 2;
  }
}

static bool measure(Pool *pool, Size n, double *fastest) {
  double *a = POOL_NEW(pool, double, n), *b = POOL_NEW(pool, double, n);
  double *c = POOL_NEW(pool, double, n);
  if (!c)
    return false;
  fill(n, b, c);
  for (int pass = 1; pass <= PASSES; pass++) {
    const double start = omp_get_wtime();
    triad(n, a, b, pass, c);
    *fastest = fmin(*fastest, omp_get_wtime() - start);
  }
  return a[n - 1] == 1 + 2 * PASSES || error_set(pool->error, STOKESMG_FAILED, "wrong result");
}

int main(int argc, char **argv) {
  const Size n = argc == 2 ? strtoll(argv[1], NULL, 10) : 0;
  Error error = {0};
  Pool pool = {.error = &error};
  double seconds = INFINITY;
  const bool done = n > 0 ? measure(&pool, n, &seconds)
                          : error_set(&error, STOKESMG_BAD_INPUT, "usage: triad LENGTH");
  pool_free(&pool);
  if (done)
    printf("{\"seconds\": %.9f}\n", seconds);
  else
    fprintf(stderr, "triad: %s\n", error.message);
  return !done;
}
