/** @file
 * Remarks that do not stop the work. The library never prints, so they go to a callback. */
#ifndef BASE_WARNING_H
#define BASE_WARNING_H

/** Where warnings go. Zero-initialised, it drops them. */
typedef struct {
  void (*receive)(const char *message, void *context); /**< The message lasts for the call. */
  void *context;
} WarningSink;

/** Formats one warning and hands it to the sink. */
void warning_send(WarningSink sink, const char *format, ...) __attribute__((format(printf, 2, 3)));

#endif
