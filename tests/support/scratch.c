#define _GNU_SOURCE
#include "support/scratch.h"

#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char origin[PATH_MAX], folder[PATH_MAX];

void scratch_enter(void) {
  const char *base = getenv("TMPDIR");
  snprintf(folder, sizeof folder, "%s/stokesmg-XXXXXX", base ? base : "/tmp");
  cr_assert(getcwd(origin, sizeof origin) && mkdtemp(folder) && chdir(folder) == 0);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
  (void)status;
  (void)kind;
  (void)walk;
  return remove(path);
}

void scratch_leave(void) {
  cr_assert(chdir(origin) == 0 && nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
}

const char *scratch_origin(const char *path) {
  static char joined[2 * PATH_MAX];
  snprintf(joined, sizeof joined, "%s/%s", path[0] == '/' ? "" : origin, path);
  return joined;
}

void scratch_write(const char *path, const char *text) {
  FILE *file = fopen(path, "wb");
  cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
}

void scratch_read(const char *path, char *text, size_t capacity) {
  FILE *file = fopen(path, "rb");
  cr_assert(file, "cannot read %s", path);
  text[fread(text, 1, capacity - 1, file)] = '\0';
  fclose(file);
}
