/** @file
 * Options set from text, numbers and functions. */
#ifndef API_SET_H
#define API_SET_H

#include "api/solver.h"

/** Sets an option from text. */
bool set_from_text(stokesmg_solver *solver, OptionId id, const char *text);

#endif
