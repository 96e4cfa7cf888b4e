/** @file
 * Any bytes are either refused with a message, or read as a problem file. */
#include "io/problem_file.h"
#include "target.h"
#include <stdlib.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
  Error error = {0};
  Pool pool = {.error = &error};
  ProblemFile file;
  const bool done =
      problem_file_parse(&pool, "folder/problem.ini", (const char *)bytes, size, &file);
  if (done != (error.status == STOKESMG_OK) || (!done && !error.message[0]))
    abort();
  pool_free(&pool);
  return 0;
}
