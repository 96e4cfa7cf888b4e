/** @file
 * A solver's measured velocities: from a file or from arrays. */
#ifndef API_INPUT_DATA_H
#define API_INPUT_DATA_H

#include "api/solver.h"

/** The measurements, with their positions scaled; none if the option "data" is not set. They live
 * in the pool and in the solver's cache. The file is read unless that has it already. */
bool data_load(stokesmg_solver *solver, Pool *pool, Measurements *data);

/** Makes them the target of a problem that has its domain. Refuses another dimension. */
bool data_observe(stokesmg_solver *solver, Pool *pool, Measurements *data, Problem *problem);

#endif
