/** @file
 * One solve from beginning to end. */
#ifndef SOLVER_SOLVE_H
#define SOLVER_SOLVE_H

#include "solver/solution.h"
#include "solver/system.h"

/** What one solve leaves to the next. Zero-initialised, it is empty. */
typedef struct {
  Pool pool;
  System *system;
} Kept;

/** Solves a problem with the threads that OpenMP is set to. The solution lives in the pool.
 *
 * A problem that would not fit the memory is refused with STOKESMG_TOO_LARGE before anything is
 * built. On STOKESMG_NOT_CONVERGED the solution holds the last iterate and its history. A net flux
 * through a closed boundary is removed whatever its size; judging it is the caller's task.
 *
 * If the method has a team, the call is collective and follows team_begin(). Each process gives the
 * whole problem and gets the solution on its own cells. */
bool solve_problem(Pool *pool, const Problem *problem, const Method *method, Solution *solution);

/** The same, with the kept system if it suits, and with a new one that is kept if not. The solution
 * refers to it until the next call. Every call must report to the same Error. */
bool solve_again(Pool *pool, Kept *kept, const Problem *problem, const Method *method,
                 Solution *solution);

/** Frees what is kept. This must be done whenever the domain is freed or changed. */
void kept_forget(Kept *kept);

#endif
