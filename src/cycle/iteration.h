/** @file
 * Cycles repeated until the residual is small, with or without a Krylov method around them. */
#ifndef CYCLE_ITERATION_H
#define CYCLE_ITERATION_H

#include "cycle/history.h"
#include "cycle/single/single.h"

/** The most directions that the Krylov method can keep. */
#define KRYLOV_LIMIT 128
/** Steps tell of the error once they have reduced the residual by this factor. */
#define STRETCH_FALL 10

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
  const Error *error; /**< Where `progress` may record a failure, to end the iteration. */
  /** Is shown how x has changed since an earlier iteration, up to sign, and may overwrite that. It
   * is shown at least the last steps. May be NULL. */
  void (*observe)(void *observer, double *step, unsigned since);
  void *observer;
  const Single *single; /**< The cycle in single precision, for the Krylov method; may be NULL. */
  bool is_sparing; /**< Whether that method keeps no directions while it converges very fast. */
} Iteration;

#ifdef __FRAMAC__
#include "verify/cycle/iteration.acsl"
#endif

/** Records the norm of r for the present iteration. */
/*@ requires iteration_ok(iteration);
    assigns RECORD(iteration->history);
    ensures judged: is_judged(iteration);
    ensures math: \old(alone(KKT(iteration)) && iteration->b_square > 0) ==> latest(iteration->history) ==
      \min(\old(\sqrt(\abs(inner_re(KKT(iteration), &TOP(iteration->multigrid)->weights, iteration->r, iteration->r) /
        iteration->b_square))), DBL_MAX); */
void iteration_record(const Iteration *iteration);

/** Computes r from x, and records its norm. */
/*@ requires iteration_ok(iteration);
    assigns iteration->r[ANY], RECORD(iteration->history);
    ensures is_judged(iteration); */
void iteration_measure(const Iteration *iteration);

/** Tells the caller's `progress` of the present iteration, and stops if it fails on any process. */
/*@ requires iteration_ok(iteration) && is_judged(iteration);
    assigns iteration->history->outcome;
    ensures is_judged(iteration); */
void iteration_report(const Iteration *iteration);

/** Passes r, which holds a step, to `observe`. */
/*@ requires iteration_ok(iteration);
    assigns iteration->r[ANY]; */
void iteration_show_step(const Iteration *iteration, unsigned since);

/** Repeats the cycle, from the given x. */
/*@ requires iteration_ok(iteration);
    assigns STATE(iteration);
    ensures math: is_judged(iteration) && iteration->history->outcome != RUNNING; */
void iterate_cycles(const Iteration *iteration);

/** Minimises the residual over the corrections that the cycle proposes, from the given x. Restarts
 * after `depth` of them, at most KRYLOV_LIMIT. It fails only for lack of memory, before it begins. */
bool iterate_krylov(Pool *pool, const Iteration *iteration, int depth);

#endif
