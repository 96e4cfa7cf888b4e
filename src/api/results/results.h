/** @file
 * The results of a solve, by name. */
#ifndef API_RESULTS_H
#define API_RESULTS_H

#include "api/solver.h"

/** Whether there are results to read; if not, that is an error. */
bool results_exist(stokesmg_solver *solver);

#endif
