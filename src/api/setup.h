/** @file
 * From a solver's settings to the problem and the method that the core takes. */
#ifndef API_SETUP_H
#define API_SETUP_H

#include "api/solver.h"

/** Sets OpenMP, for the calling thread, to the solver's number of threads. Returns the number that
 * the caller must pass to omp_set_num_threads() before it returns to the user. */
int setup_threads(const stokesmg_solver *solver);

/** Builds what the operator of the problem depends on: all but the target and the source. */
bool setup_operator(stokesmg_solver *solver, Pool *pool, Problem *problem);

/** Builds and checks the problem. Call it after setup_threads(). */
bool setup_problem(stokesmg_solver *solver, Pool *pool, Problem *problem);

/** Overrides a cycle with the options that were given, unless they make no sense together. */
bool setup_cycle(stokesmg_solver *solver, CycleOptions *cycle);

/** The chosen preset with the options that override it, unless they make no sense together. */
bool setup_method(stokesmg_solver *solver, Method *method);

/** Whether the paper's damping is known to be safe: with its smoother, on its domain. */
bool setup_suits_paper_tau(const stokesmg_solver *solver, const Smoother *smoother);

/** The method in words, or NULL. */
const char *setup_describe(const stokesmg_solver *solver, Pool *pool, const Method *method);

#endif
