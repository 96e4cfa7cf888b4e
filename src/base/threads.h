/** @file
 * The threads of OpenMP. Without it there is one. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include <stdbool.h>

#ifdef _OPENMP
#include <omp.h>
#include <time.h>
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

/** The running thread is number `rank` of `count`. */
typedef struct {
  int rank, count;
} Thread;

/** Which thread this is. */
/*@ assigns \nothing;
    ensures 0 <= \result.rank < \result.count; */
static inline Thread threads_self(void) {
#ifdef _OPENMP
  return (Thread){omp_get_thread_num(), omp_get_num_threads()};
#else
  return (Thread){0, 1};
#endif
}

/** Passes a moment while another thread works. A nap also frees the core. */
/*@ assigns \nothing; */
static inline void threads_pause(bool is_nap) {
#ifdef _OPENMP
  if (is_nap)
    (void)nanosleep(&(struct timespec){.tv_nsec = 20000}, NULL);
#ifdef __x86_64__
  __builtin_ia32_pause();
#endif
#else
  (void)is_nap;
#endif
}

#endif
