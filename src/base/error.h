/** @file
 * Failures travel upward as `false` or NULL; the Error says why. */
#ifndef BASE_ERROR_H
#define BASE_ERROR_H

#include "stokesmg.h"
#include <stdbool.h>

/** A status and its explanation. Zero-initialised, it is STOKESMG_OK. */
typedef struct {
  stokesmg_status status;
  char message[1024];
} Error;

/** Records a failure, unless an earlier one is recorded already. Always returns false. */
/*@ requires \valid(error);
    assigns *error;
    ensures !\result && (status != STOKESMG_OK ==> error->status != STOKESMG_OK); */
bool error_set(Error *error, stokesmg_status status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#endif
