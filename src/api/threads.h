/** @file
 * The threads of one call, in OpenMP and in OpenBLAS. The host gets its own numbers back. */
#ifndef API_THREADS_H
#define API_THREADS_H

#include "api/solver.h"

/** Sets OpenMP, for the calling thread, to the solver's number of threads. OpenBLAS is held to as
 * many if the work `is_dense`, and otherwise to one. Returns what threads_end() needs. */
int threads_begin(const stokesmg_solver *solver, bool is_dense);

/** Undoes threads_begin(). */
void threads_end(int callers);

#endif
