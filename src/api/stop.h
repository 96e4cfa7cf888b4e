/** @file
 * The request to end a call early. Anyone may make it at any time; the thread that runs the call
 * turns it into an error, which unwinds the work like any other. */
#ifndef API_STOP_H
#define API_STOP_H

#include "base/error.h"
#include <stdatomic.h>

/** One for each solver. */
typedef struct {
  atomic_bool requested;
  Error *error;
} Stop;

/** Whether the call is to end. If so, that is recorded as its error. */
static inline bool stop_is_due(Stop *stop) {
  return atomic_load(&stop->requested) &&
         !error_set(stop->error, STOKESMG_STOPPED, "stopped at the caller's request");
}

#endif
