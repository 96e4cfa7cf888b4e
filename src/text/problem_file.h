/** @file
 * The syntax of problem files: `key = value` lines in INI form. The keys mean nothing here. */
#ifndef TEXT_PROBLEM_FILE_H
#define TEXT_PROBLEM_FILE_H

#include "base/pool.h"

/** The size of the largest problem file, in bytes. */
#define PROBLEM_FILE_LIMIT (1 << 20)

/** One line, without its comment and without quotes around the value. */
typedef struct ProblemEntry {
  const char *key, *value;
  int line;
  struct ProblemEntry *next;
} ProblemEntry;

/** The entries of a file, in order. */
typedef struct {
  ProblemEntry *first;
} ProblemFile;

/** Reads a file in UTF-8 or, after a byte-order mark, UTF-16. Errors name the file and the line. */
bool problem_file_read(Pool *pool, const char *path, ProblemFile *file);

/** The same for the `size` bytes of a file that errors call `name`. */
bool problem_file_parse(Pool *pool, const char *name, const char *bytes, size_t size,
                        ProblemFile *file);

/** `path`, taken relative to the folder of the file `origin` unless it is absolute; or NULL. */
const char *problem_file_resolve(Pool *pool, const char *origin, const char *path);

#endif
