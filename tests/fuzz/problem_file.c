/** @file
 * Any bytes are either refused with a message, or read as a problem file. */
#include "text/problem_file.h"
#include "target.h"
#include <stdlib.h>

/** Entries have a key and a value, and come from increasing lines of the file. */
static bool is_usable(const ProblemFile *file, size_t size) {
  int line = 0;
  for (const ProblemEntry *entry = file->first; entry; entry = entry->next) {
    if (!entry->key || !entry->value || entry->line <= line || (size_t)entry->line > size)
      return false;
    line = entry->line;
  }
  return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Error error = {0};
  Pool pool = {.error = &error};
  ProblemFile file;
  const bool done =
      problem_file_parse(&pool, "folder/problem.ini", (const char *)bytes, size, &file);
  if (done != (error.status == STOKESMG_OK) || (done ? !is_usable(&file, size) : !error.message[0]))
    abort();
  pool_free(&pool);
  return 0;
}
