/** @file
 * What the user is told of how an iteration ended. */
#ifndef SOLVER_VERDICT_H
#define SOLVER_VERDICT_H

#include "solver/system.h"

/** Whether a solve of the system converged. If not, STOKESMG_NOT_CONVERGED says why and what may
 * help. Doubts about the accuracy go to the method's warnings. The system may have been shed. */
bool verdict_give(Error *error, const System *system, const History *history);

/** Refuses a problem that is too "large" or too "small" for double precision. */
bool verdict_refuse_scale(Error *error, const char *how);

#endif
