/** @file
 * A rounded hierarchy from inside, where `Real` is `float`. */
#ifndef CYCLE_SINGLE_COPY_H
#define CYCLE_SINGLE_COPY_H

#include "cycle/single/names.h"

#include "cycle/single/single.h"

/** A Multigrid holds `Real` only behind pointers, so it has one layout in both precisions. */
struct Single {
  Multigrid multigrid;
  Smoother smoother;
  const Multigrid *source;     /**< Its `Real` are doubles. */
  float *x;                    /**< The iterate on the finest level. */
  double *defect, *correction; /**< Of the coarsest level, whose factors are not rounded. */
  bool *is_given_back;         /**< Whether the source has its inverse diagonals. */
};

/** One cycle from zero or full multigrid, into `single->x`. */
void single_run(const Single *single, bool full, const float *b);

/** direct_add_solution(), for the factors of a Single. */
void single_add_solution(const Direct *direct, const float *r, float *x);

#endif
