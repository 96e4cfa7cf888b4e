/** @file
 * The tool as one process. */
#include "cli/launch.h"

#include <stddef.h>

void launch_begin(void) {}

Team *launch_team(void) {
  return NULL;
}

stokesmg_status launch_share(stokesmg_solver *solver) {
  (void)solver;
  return STOKESMG_OK;
}

int launch_end(int code) {
  return code;
}
