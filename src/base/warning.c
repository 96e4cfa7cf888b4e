#include "base/warning.h"

#include <stdarg.h>
#include <stdio.h>

void warning_send(WarningSink sink, const char *format, ...) {
  if (!sink.receive)
    return;
  char message[1024];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  sink.receive(message, sink.context);
}
