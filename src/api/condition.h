/** @file
 * The list of a solver's boundary conditions. */
#ifndef API_CONDITION_H
#define API_CONDITION_H

#include "api/solver.h"

/** Adds the condition `PART = FORMULAS` (OPTION_DIRICHLET) or `PART` (OPTION_OUTFLOW). */
bool condition_parse(stokesmg_solver *solver, OptionId kind, const char *text);

/** Removes the conditions of one kind. */
void condition_remove_all(stokesmg_solver *solver, OptionId kind);

/** What errors call the velocity on a part, or NULL. */
const char *condition_label(Pool *pool, const char *part);

#endif
