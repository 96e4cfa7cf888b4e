/** @file
 * The record of an iteration, and the rule that stops it. */
#ifndef CYCLE_HISTORY_H
#define CYCLE_HISTORY_H

#include "base/types.h"

#include <float.h>

/** The most iterations that may be asked for. */
#define ITERATION_LIMIT 1000000

/** Whether an iteration goes on, or why it has stopped. */
typedef enum { RUNNING, CONVERGED, DIVERGED, STAGNATED, EXHAUSTED, STOPPED } Outcome;

/** A number for each of the fields that a user reads. */
typedef struct {
  double velocity, control, pressure;
} PerField;

/** Residual norms, relative to that of the zero vector. All are finite. */
typedef struct {
  double tolerance;
  int max_iterations;
  unsigned iterations; /**< Unlike any index in type, so that counting provably changes none. */
  double *reduction;   /**< Of the first iterate, then after each iteration: `iterations + 1`. */
  Outcome outcome;
  unsigned since;    /**< Progress is judged from this iteration on. */
  unsigned haste;    /**< If not zero, so many iterations must take off nine tenths. */
  double noise;      /**< Below this, rounding errors may matter. Zero stands for 1e-8. */
  bool is_estimated; /**< Whether there is an estimate of the error of the last iterate. */
  PerField error; /**< That estimate: the largest error, relative to the field's largest value. */
} History;

#ifdef __FRAMAC__
#include "verify/cycle/history.acsl"
#endif

/** Records `reduction[iterations]` and decides whether to go on. */
/*@ requires history_ok(history);
    assigns history->reduction[history->iterations], history->outcome;
    ensures math: latest(history) == \min(reduction, DBL_MAX);
    ensures math: is_verdict(history, history->outcome); */
void history_record(History *history, double reduction);

/** Whether the latest residual is so small that rounding errors may keep it from falling. */
/*@ requires history_ok(history);
    assigns \nothing; */
bool history_is_near_rounding(const History *history);

/** The largest of the estimated errors. */
/*@ requires \valid_read(history);
    assigns \nothing;
    ensures math: \result == \max(history->error.velocity,
      \max(history->error.control, history->error.pressure)); */
double history_worst_error(const History *history);

/** The paper's q: the mean factor by which an iteration reduced the residual; 0 if there was none. */
/*@ requires history_ok(history) && latest(history) >= 0;
    assigns \nothing;
    ensures sign: \result >= 0;
    ensures math: \let n = history->iterations; n > 0 && history->reduction[0] > 0 ==>
      \let fall = history->reduction[n] / history->reduction[0];
      \result == \pow(fall < DBL_MAX ? fall : DBL_MAX, 1.0 / n); */
double history_rate(const History *history);

#endif
