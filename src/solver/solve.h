/** @file
 * One solve from beginning to end. */
#ifndef SOLVER_SOLVE_H
#define SOLVER_SOLVE_H

#include "kkt/problem.h"
#include "solver/method.h"
#include "solver/solution.h"

/** Solves a problem with the threads that OpenMP is set to. The solution lives in the pool.
 *
 * A problem that would not fit the memory is refused with STOKESMG_TOO_LARGE before anything is
 * built. On STOKESMG_NOT_CONVERGED the solution holds the last iterate and its history. A net flux
 * through a closed boundary is removed whatever its size; judging it is the caller's task.
 *
 * If the method has a team, the call is collective and follows team_begin(). Each process gives the
 * whole problem and gets the solution on its own cells. */
bool solve_problem(Pool *pool, const Problem *problem, const Method *method, Solution *solution);

#endif
