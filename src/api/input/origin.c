#include "api/input/origin.h"

#include "text/text.h"
#include <time.h>

/** The steps, in seconds, in which file systems may record time: with fractions, and without. */
#define FINE_TICK 0.05
#define COARSE_TICK 2.05

/** A warning, in a list. */
typedef struct Remark {
  const char *text;
  struct Remark *next;
} Remark;

static void keep_warning(const char *message, void *context) {
  Origin *origin = context;
  Remark **link = &origin->remarks;
  while (*link)
    link = &(*link)->next;
  const char *text = text_format(&origin->pool, "%s", message);
  *link = POOL_NEW(&origin->pool, Remark, 1);
  if (*link)
    (*link)->text = text;
  warning_send(origin->warnings, "%s", message);
}

static double seconds_between(struct timespec from, struct timespec to) {
  return (double)(to.tv_sec - from.tv_sec) + 1e-9 * (double)(to.tv_nsec - from.tv_nsec);
}

/** A file that was written within the last tick could be written again and keep its times. */
static bool is_settled(const struct stat *file) {
  struct timespec now;
  return clock_gettime(CLOCK_REALTIME, &now) == 0 &&
         seconds_between(file->st_ctim, now) > (file->st_ctim.tv_nsec ? FINE_TICK : COARSE_TICK);
}

WarningSink origin_begin(Origin *origin, Error *error, const char *path, WarningSink warnings) {
  pool_free(&origin->pool);
  *origin = (Origin){.pool.error = error, .warnings = warnings};
  origin->is_settled = path && stat(path, &origin->file) == 0 && is_settled(&origin->file);
  return (WarningSink){.receive = keep_warning, .context = origin};
}

bool origin_is_current(const Origin *origin, const char *path) {
  const struct stat *old = &origin->file;
  struct stat now;
  if (stat(path, &now) != 0 || now.st_dev != old->st_dev || now.st_ino != old->st_ino)
    return false;
  return !S_ISREG(now.st_mode) || (origin->is_settled && now.st_size == old->st_size &&
                                   seconds_between(old->st_mtim, now.st_mtim) == 0 &&
                                   seconds_between(old->st_ctim, now.st_ctim) == 0);
}

void origin_repeat_warnings(const Origin *origin, WarningSink warnings) {
  for (const Remark *remark = origin->remarks; remark; remark = remark->next)
    warning_send(warnings, "%s", remark->text);
}
