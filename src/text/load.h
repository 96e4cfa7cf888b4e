/** @file
 * Brings a file or a pipe into memory. */
#ifndef TEXT_LOAD_H
#define TEXT_LOAD_H

#include "base/pool.h"
#include "text/span.h"

/** A kind of input. */
typedef struct {
  const char *noun; /**< What errors call it, as in "cannot read the mesh". */
  int gigabytes;    /**< A file of this size or more is refused. */
  /** Whether a file that starts so can be of this kind; if not, the error says what it is. */
  bool (*check_start)(Error *error, const char *bytes, size_t size);
} FileKind;

/** Reads all the bytes. What starts wrongly or is too large is refused without reading on. */
bool file_load(Pool *pool, const char *path, const FileKind *kind, Span *bytes);

/** Puts the name of a file before the message of an error. Always returns false. */
bool file_blame(Error *error, const char *path);

#endif
