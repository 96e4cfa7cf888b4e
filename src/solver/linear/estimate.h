/** @file
 * The error of an iterate, from the steps that led to it.
 *
 * If the residual has fallen from \f$\rho_m\f$ to \f$\rho_n\f$ while a field moved by d, the field is
 * about \f$d\,\rho_n/(\rho_m-\rho_n)\f$ from its limit: the rest of a geometric series. This is applied
 * to the latest stretch of iterations that took a factor of ten off the residual. */
#ifndef SOLVER_LINEAR_ESTIMATE_H
#define SOLVER_LINEAR_ESTIMATE_H

#include "cycle/iteration.h"
#include "solver/linear/sizes.h"

/** The steps from one iteration on. */
typedef struct {
  unsigned since;
  Sizes moved; /**< The sum of their sizes. */
} Stretch;

/** The latest steps of an iteration. Start with the first two members. */
typedef struct {
  const System *system;
  const History *history;
  Stretch earlier, latest; /**< The first ends where the second begins, unless it is the same. */
  unsigned until;          /**< Where the second ends. */
} Trail;

/** An Iteration's `observe`, whose context is a Trail. */
void trail_extend(void *context, double *step, unsigned since);

/** Estimates the errors of the system's x from the trail, into the history. If that says too little,
 * or if `is_noisy` says that rounding errors rule, this solves roughly for the error instead. */
bool estimate_error(const Trail *trail, const Iteration *iteration, bool is_noisy);

#endif
