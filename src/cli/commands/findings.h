/** @file
 * What `analyze` and `check` print alike. */
#ifndef CLI_FINDINGS_H
#define CLI_FINDINGS_H

#include "analysis/verdict.h"
#include "base/error.h"
#include "cli/json.h"

/** true, false, or null if the verdict is open. */
void findings_write_verdict(Json *json, const char *key, Verdict verdict);

/** The solver's report, or NULL if it has none. First it keeps the status and the message of the
 * latest call in `outcome`. */
const char *findings_report(stokesmg_solver *solver, stokesmg_status status, Error *outcome);

#endif
