/** @file
 * The cycle in single precision.
 *
 * Inside a Krylov method a cycle need be right to two digits only, and in `float` it moves half the
 * bytes. There is no second cycle: kernels.c compiles the sources of the first again, with `Real`
 * as `float`. Residuals, their norms and the iterate stay in double precision. */
#ifndef CYCLE_SINGLE_SINGLE_H
#define CYCLE_SINGLE_SINGLE_H

#include "cycle/multigrid.h"

/** The most bytes that the rounded values of the finest level may take. A mesh that is not refined
 * shares no values, and there the copy adds a third to the memory of a solve. */
#define SINGLE_COPY_LIMIT 5e8

/** A tuned hierarchy, rounded. */
typedef struct Single Single;

/** Whether rounding suits a tuned hierarchy: it is large enough to gain, cheap to copy,
 * smoothed by `projection` with few patches, and its numbers are far from the ends of the range of
 * `float`. Processes that share it must agree on one precision. */
/*@ requires range: \valid_read(multigrid) && 0 <= multigrid->coarsest <= multigrid->finest <= GRID_LIMIT;
    requires levels: level_ok(TOP(multigrid)) && level_ok(LEVEL(multigrid, multigrid->coarsest));
    assigns \nothing; */
bool single_suits(const Multigrid *multigrid);

/** Rounds a hierarchy that suits. The result refers to it, and shares its workspace. It also takes
 * over the smoother's inverse diagonals, so the source cannot cycle before single_give_back(). */
Single *single_new(Pool *pool, const Multigrid *multigrid);

/** Lets the source cycle again, with those diagonals as they were rounded. NULL is ignored. */
/*@ assigns \nothing; */
void single_give_back(const Single *single);

/** Sets e to what one cycle from zero makes of the residual r, or full multigrid if `full` is set.
 * `norm` is about \f$(r^HW^{-1}r)^{1/2}\f$, and brings r into range. */
/*@ assigns e[0 .. INT64_MAX]; */
void single_cycle(const Single *single, bool full, double norm, const double *r, double *e);

#endif
