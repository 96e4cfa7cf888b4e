#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>

bool error_set(Error *error, stokesmg_status status, const char *format, ...) {
  if (error->status != STOKESMG_OK)
    return false;
  va_list arguments;
  va_start(arguments, format);
  error->status = status;
  (void)vsnprintf(error->message, sizeof error->message, format, arguments);
  va_end(arguments);
  return false;
}
