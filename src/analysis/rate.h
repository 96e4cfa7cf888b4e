/** @file
 * The rate of a whole cycle, as observed. Unlike the other figures it is a sample, not a norm. */
#ifndef ANALYSIS_RATE_H
#define ANALYSIS_RATE_H

#include "analysis/eigen/operator.h"
#include "cycle/multigrid.h"

/** Cycles on a random error, 20 times or until it is down by 1e-8, and gives the mean factor by
 * which the later half of those cycles reduced the residual. It is infinite if they overflow, and
 * NaN if the effort is spent. */
double rate_of_cycle(const Effort *effort, const Problem *problem, const CycleOptions *options);

#endif
