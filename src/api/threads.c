#include "api/threads.h"

#include <cblas.h>
#include <omp.h>
#include <pthread.h>

/** OpenBLAS has one number of threads for the whole process, so the calls that are running share
 * it: each may lower it, and the last to end restores it. This is the library's only global state,
 * and it is empty whenever no call is running. */
static struct {
  pthread_mutex_t lock;
  int calls;
  int hosts; /**< The number before it was lowered; 0 if it has not been. */
} blas = {.lock = PTHREAD_MUTEX_INITIALIZER};

/** Other builds of OpenBLAS have no threads, or take OpenMP's. */
static void hold_blas(int most) {
  pthread_mutex_lock(&blas.lock);
  blas.calls++;
  if (openblas_get_parallel() == OPENBLAS_THREAD && openblas_get_num_threads() > most) {
    blas.hosts = blas.hosts ? blas.hosts : openblas_get_num_threads();
    openblas_set_num_threads(most);
  }
  pthread_mutex_unlock(&blas.lock);
}

static void release_blas(void) {
  pthread_mutex_lock(&blas.lock);
  if (--blas.calls == 0 && blas.hosts) {
    openblas_set_num_threads(blas.hosts);
    blas.hosts = 0;
  }
  pthread_mutex_unlock(&blas.lock);
}

int threads_begin(const stokesmg_solver *solver, bool is_dense) {
  const int callers = omp_get_max_threads();
  const int count = (int)setting_number(solver, OPTION_THREADS, callers);
  omp_set_num_threads(count);
  hold_blas(is_dense ? count : 1);
  return callers;
}

void threads_end(int callers) {
  release_blas();
  omp_set_num_threads(callers);
}
