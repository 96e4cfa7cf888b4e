/** @file
 * For work that needs memory of its own in each thread. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#ifdef _OPENMP
#include <omp.h>
#endif

/** The threads of the next parallel loop. */
/*@ assigns \nothing;
    ensures \result >= 1; */
static inline int threads_available(void) {
#ifdef _OPENMP
  return omp_get_max_threads();
#else
  return 1;
#endif
}

#endif
