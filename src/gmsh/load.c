#include "gmsh/load.h"

#include "gmsh/file.h"
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { FIRST_BLOCK = 1 << 16, FILE_LIMIT = 2000000000, WRITER_WAIT_MS = 2000 };

static bool fail_to_read(Error *error, int cause) {
  char text[128] = "unknown error";
  (void)strerror_r(cause, text, sizeof text);
  return error_set(error, STOKESMG_BAD_INPUT, "cannot read the mesh: %s", text);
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
static const char *read_stream(Pool *pool, FILE *stream, size_t *size) {
  struct stat status;
  const Size expected = fstat(fileno(stream), &status) == 0 ? status.st_size : 0;
  const char *earlier = "";
  for (Size capacity = FIRST_BLOCK;;
       capacity = expected >= capacity ? expected + 1 : 2 * capacity) {
    char *bytes = POOL_NEW(pool, char, capacity);
    if (!bytes)
      return NULL;
    memcpy(bytes, earlier, *size);
    *size += fread(bytes + *size, 1, (size_t)capacity - *size, stream);
    if (ferror(stream))
      fail_to_read(pool->error, errno);
    else if (gmsh_check_start(pool->error, bytes, *size) &&
             (expected >= FILE_LIMIT || *size >= FILE_LIMIT))
      error_set(pool->error, STOKESMG_TOO_LARGE, "a mesh file must be smaller than 2 GB");
    if (pool->error->status != STOKESMG_OK)
      return NULL;
    if (feof(stream))
      return bytes;
    earlier = bytes;
  }
}

const char *gmsh_load(Pool *pool, const char *path, size_t *size) {
  *size = 0;
  FILE *stream = open_stream(path);
  if (!stream) {
    fail_to_read(pool->error, errno);
    return NULL;
  }
  const char *bytes = read_stream(pool, stream, size);
  (void)fclose(stream);
  return bytes;
}
