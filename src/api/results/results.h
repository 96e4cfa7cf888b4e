/** @file
 * What the getters of the results share. */
#ifndef API_RESULTS_RESULTS_H
#define API_RESULTS_RESULTS_H

#include "api/solver.h"

/** Whether there are results to read; if not, that is an error. */
bool results_exist(stokesmg_solver *solver);

/** Refuses the name of a `what`, and lists the known ones. Returns false. */
bool results_refuse_name(Error *error, const char *what, const char *name, const char *known);

/** 2 or 3. */
static inline int results_dimension(const Solution *solution) {
  return solution->space.topology->mesh->dim;
}

#endif
