/** @file
 * The record of an iteration, and the rule that stops it. */
#ifndef CYCLE_HISTORY_H
#define CYCLE_HISTORY_H

#include "base/types.h"

/** The most iterations that may be asked for. */
#define ITERATION_LIMIT 1000000

/** Whether an iteration goes on, or why it has stopped. */
typedef enum { RUNNING, CONVERGED, DIVERGED, STAGNATED, EXHAUSTED } Outcome;

/** Residual norms, relative to that of the zero vector. All are finite. */
typedef struct {
  double tolerance;
  int max_iterations;
  int iterations;
  double *reduction; /**< Of the first iterate, then after each iteration: `iterations + 1`. */
  Outcome outcome;
} History;

/** Records `reduction[iterations]` and decides whether to go on. */
void history_record(History *history, double reduction);

/** Whether the latest residual is so small that rounding errors may keep it from falling. */
bool history_is_near_rounding(const History *history);

/** The paper's q: the mean factor by which an iteration reduced the residual; 0 if there was none. */
double history_rate(const History *history);

#endif
