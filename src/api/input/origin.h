/** @file
 * What a solver remembers of a file that it has read: enough to tell that it has not changed, and
 * the warnings that reading it again would give. */
#ifndef API_INPUT_ORIGIN_H
#define API_INPUT_ORIGIN_H

#include "base/pool.h"
#include "base/warning.h"
#include <sys/stat.h>

/** Owns what was read. Zero-initialised, it stands for nothing. */
typedef struct {
  Pool pool;
  struct stat file; /**< As it was before it was read. */
  bool is_settled;  /**< Whether any later change is sure to show in its times. */
  struct Remark *remarks;
  WarningSink warnings;
} Origin;

/** Frees what was read, and notes the state of a file that is about to be. The path is NULL for
 * what comes from no file. Returns a sink that keeps each warning and passes it on. */
WarningSink origin_begin(Origin *origin, Error *error, const char *path, WarningSink warnings);

/** Whether the file is sure to be as it was. A pipe is: it can be read only once. */
bool origin_is_current(const Origin *origin, const char *path);

/** Sends the kept warnings again. */
void origin_repeat_warnings(const Origin *origin, WarningSink warnings);

#endif
