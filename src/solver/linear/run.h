/** @file
 * The start and the iteration that a method asks for. */
#ifndef SOLVER_LINEAR_RUN_H
#define SOLVER_LINEAR_RUN_H

#include "cycle/iteration.h"
#include "solver/system.h"

/** Clears x at the fixed nodes, computes its residual, and returns the squared norm of that. */
double run_measure(const System *system, const Iteration *iteration);

/** Sets the first iterate: zero, or that of full multigrid, from the present x where that helps.
 * `is_warm` tells whether it did. */
bool run_start(const System *system, const Iteration *iteration, bool *is_warm);

/** The directions that the Krylov method keeps. With masses of their own, and more so on a deep
 * course, it takes up to half of the spare memory. */
int run_depth(const System *system, bool is_deep);

/** Iterates from the present x until the history has an outcome. False if that is STOPPED, or if
 * there is no memory. */
bool run_iteration(const System *system, const Iteration *iteration);

#endif
