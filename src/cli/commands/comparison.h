/** @file
 * The results of `stokesmg compare`, and the three ways to print them. */
#ifndef CLI_COMPARISON_H
#define CLI_COMPARISON_H

#include "solver/method.h"
#include "solver/solution.h"

/** The most items in a list of levels, alphas or contenders. */
#define AXIS_LIMIT 64

/** The values along one axis of the comparison. */
typedef struct {
  int count;
  double value[AXIS_LIMIT];
} Axis;

/** One solve. */
typedef struct {
  const char *contender;
  int level;
  double alpha;
  Size unknowns;
  Outcome outcome;
  int iterations;
  double rate, reduction, setup_seconds, solve_seconds;
} Trial;

/** Every contender on every level with every alpha. */
typedef struct {
  Method method; /**< What the smoothers share. */
  Axis levels, contenders, alphas;
  int trial_count;
  Trial *trial; /**< By level, then by contender, then by alpha. */
} Comparison;

/** For a person: a table for each level. */
void comparison_print_table(const Comparison *comparison);

/** A header, and a line for each trial. */
void comparison_print_csv(const Comparison *comparison);

/** One object. */
void comparison_print_json(const Comparison *comparison);

#endif
