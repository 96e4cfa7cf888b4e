/** @file
 * The results of a solve, for people and as JSON. They are read through the public header alone. */
#ifndef CLI_SUMMARY_H
#define CLI_SUMMARY_H

#include "base/pool.h"
#include "cli/json.h"

/** A figure of stokesmg_get_number(), or NaN if there are no results. */
double summary_figure(stokesmg_solver *solver, const char *name);

/** Writes the results as the members of an object that is open. It fails only for lack of memory. */
bool summary_write_json(Json *json, stokesmg_solver *solver, Error *error);

/** Prints the results for people; if `is_brief`, without the history. It fails likewise. */
bool summary_print(stokesmg_solver *solver, bool is_brief, bool has_control, Error *error);

#endif
