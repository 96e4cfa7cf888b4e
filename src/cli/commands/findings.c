#include "cli/commands/findings.h"

#include "cli/console.h"
#include <math.h>

void findings_write_verdict(Json *json, const char *key, Verdict verdict) {
  if (verdict == VERDICT_OPEN)
    json_number(json, key, NAN);
  else
    json_bool(json, key, verdict == VERDICT_HOLDS);
}

const char *findings_report(stokesmg_solver *solver, stokesmg_status status, Error *outcome) {
  const char *report = NULL;
  console_clear();
  if (status != STOKESMG_OK)
    error_set(outcome, status, "%s", stokesmg_message(solver));
  return stokesmg_get_report(solver, &report) == STOKESMG_OK ? report : NULL;
}
