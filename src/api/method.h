/** @file
 * From a solver's settings to the method that the core takes. */
#ifndef API_METHOD_H
#define API_METHOD_H

#include "api/solver.h"

/** Overrides a cycle with the options that were given, unless they make no sense together. */
bool method_choose_cycle(stokesmg_solver *solver, CycleOptions *cycle);

/** The chosen preset with the options that override it, unless they make no sense together. */
bool method_choose(stokesmg_solver *solver, Method *method);

/** Whether the chosen preset is "direct". */
bool method_is_direct(const stokesmg_solver *solver);

/** Whether the method can solve the problem. If not, the error names both. */
bool method_can_take(stokesmg_solver *solver, const Method *method, const Problem *problem);

/** Whether the paper's damping is known to be safe: with its smoother, on its domain. */
bool method_suits_paper_tau(const stokesmg_solver *solver, const Smoother *smoother);

/** The method in words, or NULL. */
const char *method_describe(const stokesmg_solver *solver, Pool *pool, const Method *method);

#endif
