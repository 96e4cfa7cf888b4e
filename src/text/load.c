#include "text/load.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_BLOCK = 1 << 16, GIGABYTE = 1000000000, WRITER_WAIT_MS = 2000 };

static bool fail_to_read(Error *error, const FileKind *kind, int cause) {
  char text[128] = "unknown error";
  (void)strerror_r(cause, text, sizeof text);
  return error_set(error, STOKESMG_BAD_INPUT, "cannot read the %s: %s", kind->noun, text);
}

/** A plain open of a named pipe waits for a writer for ever. This one waits for a moment; without
 * a writer the pipe then reads as empty. */
static FILE *open_stream(const char *path) {
  const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
  if (descriptor < 0)
    return NULL;
  (void)poll(&(struct pollfd){.fd = descriptor, .events = POLLIN}, 1, WRITER_WAIT_MS);
  FILE *stream = fcntl(descriptor, F_SETFL, 0) == 0 ? fdopen(descriptor, "rb") : NULL;
  if (!stream)
    (void)close(descriptor);
  return stream;
}

/** Reads one block and looks at it; then the rest at once, or by doubling if the size is unknown. */
static bool read_stream(Pool *pool, FILE *stream, const FileKind *kind, Span *all) {
  struct stat status;
  const Size expected = fstat(fileno(stream), &status) == 0 ? status.st_size : 0;
  const Size limit = (Size)kind->gigabytes * GIGABYTE;
  for (Size capacity = FIRST_BLOCK; !feof(stream);
       capacity = expected >= capacity ? expected + 1 : 2 * capacity) {
    char *bytes = POOL_NEW(pool, char, capacity);
    if (!bytes)
      return false;
    size_t size = span_length(*all);
    memcpy(bytes, all->at, size);
    size += fread(bytes + size, 1, (size_t)(capacity < limit ? capacity : limit) - size, stream);
    *all = (Span){bytes, bytes + size};
    if (ferror(stream))
      return fail_to_read(pool->error, kind, errno);
    if (!kind->check_start(pool->error, bytes, size))
      return false;
    if (expected >= limit || (Size)size >= limit)
      return error_set(pool->error, STOKESMG_TOO_LARGE, "a %s file must be smaller than %d GB",
                       kind->noun, kind->gigabytes);
  }
  return true;
}

bool file_load(Pool *pool, const char *path, const FileKind *kind, Span *bytes) {
  *bytes = span_of("");
  FILE *stream = open_stream(path);
  if (!stream)
    return fail_to_read(pool->error, kind, errno);
  const bool done = read_stream(pool, stream, kind, bytes);
  (void)fclose(stream);
  return done;
}

bool file_blame(Error *error, const char *path) {
  const Error cause = *error;
  *error = (Error){0};
  return error_set(error, cause.status, "%.500s: %s", path, cause.message);
}
