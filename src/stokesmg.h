/** @file
 * stokesmg: all-at-once multigrid for the Stokes control problem.
 *
 * Create a solver, describe the problem, call stokesmg_solve() and read the results. The library
 * never prints, exits or keeps global state; different solvers may be used in different threads. */
#ifndef STOKESMG_H
#define STOKESMG_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The outcome of a call. After anything but STOKESMG_OK, stokesmg_message() names the cause. */
typedef enum {
  STOKESMG_OK = 0,
  STOKESMG_NOT_CONVERGED = 1, /**< The iteration diverged or stopped short of the tolerance. */
  STOKESMG_BAD_INPUT = 2,     /**< An argument, option, formula or file is not acceptable. */
  STOKESMG_TOO_LARGE = 3,     /**< The problem is past a stated limit or the memory at hand. */
  STOKESMG_NO_MEMORY = 4,     /**< An allocation failed. */
  STOKESMG_FAILED = 5         /**< Writing failed, or a checked property does not hold. */
} stokesmg_status;

/** A problem, the method to solve it with, and the latest results. */
typedef struct stokesmg_solver stokesmg_solver;

/** One grid level, as a smoother sees it. */
typedef struct stokesmg_level stokesmg_level;

/** A vector field. In 2D, `point[2]` is zero and `value[2]` is ignored. It is called only from the
 * thread that called the library. */
typedef void stokesmg_field(void *context, const double point[3], double value[3]);

/** Called after each iteration with the residual relative to that of the zero vector. */
typedef void stokesmg_progress(void *context, int iteration, double reduction);

#ifdef __cplusplus
}
#endif
#endif
