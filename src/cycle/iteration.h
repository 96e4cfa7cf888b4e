/** @file
 * Cycles repeated until the residual is small, with or without a Krylov method around them. */
#ifndef CYCLE_ITERATION_H
#define CYCLE_ITERATION_H

#include "cycle/history.h"
#include "cycle/multigrid.h"

/** The most directions that the Krylov method can keep. */
#define KRYLOV_LIMIT 32

/** A system Zx = b on the finest level, and the record of solving it. */
typedef struct {
  const Multigrid *multigrid;
  const double *b;
  double *x;
  double *r;       /**< A vector for the residual. */
  double b_square; /**< \f$b^HW^{-1}b > 0\f$. */
  History *history;
  stokesmg_progress *progress; /**< May be NULL. */
  void *progress_context;
} Iteration;

/** Computes r from x, and records its norm for the present iteration. */
void iteration_measure(const Iteration *iteration);

/** Tells the caller's `progress` of the present iteration. */
void iteration_report(const Iteration *iteration);

/** Repeats the cycle, from the given x. */
void iterate_cycles(const Iteration *iteration);

/** Minimises the residual over the corrections that the cycle proposes, from the given x. Restarts
 * after `depth` of them; `work` holds 2 `depth` vectors. */
void iterate_krylov(const Iteration *iteration, int depth, double *work);

#endif
