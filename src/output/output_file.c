#define _GNU_SOURCE /* for O_TMPFILE */
#include "output/output_file.h"

#include "output/access.h"
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { LINK_LIMIT = 40, DRAFT_ATTEMPTS = 10000, NAME_ROOM = 64 };

struct OutputFile {
  Error *error;
  stokesmg_status failure; /**< What a failure is reported as. */
  const char *path;        /**< As the user gave it. */
  FILE *stream;
  mode_t first_mode;                /**< Private, if the draft is to inherit its access. */
  char destination[PATH_MAX];       /**< With symbolic links followed. */
  char folder[PATH_MAX + 1];        /**< That of the destination. */
  char draft[PATH_MAX + NAME_ROOM]; /**< Empty while the draft has no name. */
  char handle[NAME_ROOM];           /**< How a draft without a name is reached. */
};

static bool refuse(OutputFile *file, const char *reason) {
  return error_set(file->error, file->failure, "cannot write '%.800s': %s", file->path, reason);
}

static bool refuse_for_errno(OutputFile *file) {
  return refuse(file, strerror(errno));
}

/** The length of the folder part of a path, its last slash included. */
static int folder_length(const char *path) {
  const char *slash = strrchr(path, '/');
  return slash ? (int)(slash - path) + 1 : 0;
}

/** Follows symbolic links, also to a file that does not exist yet. */
static bool find_destination(OutputFile *file) {
  char link[PATH_MAX];
  const char *name = file->path;
  size_t length = strlen(name);
  for (int depth = 0; depth <= LINK_LIMIT; depth++) {
    const size_t kept = name[0] == '/' ? 0 : (size_t)folder_length(file->destination);
    if (kept + length >= PATH_MAX)
      return refuse(file, strerror(ENAMETOOLONG));
    memcpy(file->destination + kept, name, length);
    file->destination[kept + length] = '\0';
    const ssize_t link_length = readlink(file->destination, link, sizeof link);
    if (link_length <= 0) {
      (void)snprintf(file->folder, sizeof file->folder, "%.*s.", folder_length(file->destination),
                     file->destination);
      return true;
    }
    name = link;
    length = (size_t)link_length;
  }
  return refuse(file, strerror(ELOOP));
}

/** Reads the status of the file to be replaced; `old->st_mode` stays zero if there is none. */
static bool inspect_destination(OutputFile *file, struct stat *old) {
  if (file->path[0] == '\0')
    return refuse(file, "the name is empty");
  if (stat(file->path, old) != 0)
    return errno == ENOENT || refuse_for_errno(file);
  if (!S_ISREG(old->st_mode))
    return refuse(file, S_ISDIR(old->st_mode) ? "it is a folder" : "it is not a regular file");
  return faccessat(AT_FDCWD, file->path, W_OK, AT_EACCESS) == 0 || refuse_for_errno(file);
}

static int create_draft(const OutputFile *file) {
  return open(file->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, file->first_mode);
}

static int link_draft(const OutputFile *file) {
  return linkat(AT_FDCWD, file->handle, AT_FDCWD, file->draft, AT_SYMLINK_FOLLOW);
}

/** Offers `claim` names beside the destination until one is free, and returns what it does. */
static int name_draft(OutputFile *file, int (*claim)(const OutputFile *)) {
  for (int attempt = 0; attempt < DRAFT_ATTEMPTS; attempt++) {
    (void)snprintf(file->draft, sizeof file->draft, "%.*s.stokesmg-%ld-%d.part",
                   folder_length(file->destination), file->destination, (long)getpid(), attempt);
    const int result = claim(file);
    if (result >= 0)
      return result;
    if (errno != EEXIST)
      break;
  }
  file->draft[0] = '\0';
  return -1;
}

/** A draft that has no name until it is complete vanishes even if the process is killed. Not every
 * system or file system offers one. */
static int create_nameless_draft(OutputFile *file) {
#ifdef O_TMPFILE
  const int descriptor = open(file->folder, O_WRONLY | O_TMPFILE | O_CLOEXEC, file->first_mode);
  if (descriptor < 0)
    return -1;
  (void)snprintf(file->handle, sizeof file->handle, "/proc/self/fd/%d", descriptor);
  if (access(file->handle, F_OK) == 0)
    return descriptor;
  (void)close(descriptor);
#endif
  (void)file;
  return -1;
}

static bool start_draft(OutputFile *file) {
  struct stat old = {0};
  if (!inspect_destination(file, &old) || !find_destination(file))
    return false;
  const char *obstacle = access_obstacle(file->destination, file->folder);
  if (obstacle)
    return refuse(file, obstacle);
  file->first_mode = old.st_mode ? S_IRUSR | S_IWUSR : DEFFILEMODE;
  int descriptor = create_nameless_draft(file);
  if (descriptor < 0)
    descriptor = name_draft(file, create_draft);
  if (descriptor < 0)
    return errno == ENOENT ? refuse(file, "its folder does not exist") : refuse_for_errno(file);
  if (old.st_mode)
    access_inherit(descriptor, file->destination, &old);
  file->stream = fdopen(descriptor, "wb");
  if (!file->stream) {
    refuse_for_errno(file);
    (void)close(descriptor);
  }
  return file->stream != NULL;
}

static void discard_draft(void *object) {
  OutputFile *file = object;
  if (file->stream)
    (void)fclose(file->stream);
  if (file->draft[0])
    (void)unlink(file->draft);
}

bool output_has_extension(const char *path, const char *extension) {
  const char *dot = strrchr(path, '.');
  return dot && strcasecmp(dot, extension) == 0;
}

bool output_check(const char *path, Error *error) {
  OutputFile file = {.error = error, .failure = STOKESMG_BAD_INPUT, .path = path};
  const bool writable = start_draft(&file);
  discard_draft(&file);
  return writable;
}

OutputFile *output_open(Pool *pool, const char *path) {
  OutputFile *file = POOL_NEW(pool, OutputFile, 1);
  if (!file)
    return NULL;
  *file = (OutputFile){.error = pool->error, .failure = STOKESMG_FAILED, .path = path};
  return pool_adopt(pool, file, discard_draft) && start_draft(file) ? file : NULL;
}

bool output_write(OutputFile *file, const void *bytes, size_t count) {
  if (file->error->status != STOKESMG_OK)
    return false;
  return fwrite(bytes, 1, count, file->stream) == count || refuse_for_errno(file);
}

bool output_print(OutputFile *file, const char *format, ...) {
  if (file->error->status != STOKESMG_OK)
    return false;
  va_list arguments;
  va_start(arguments, format);
  const int written = vfprintf(file->stream, format, arguments);
  va_end(arguments);
  return written >= 0 || refuse_for_errno(file);
}

bool output_flush(OutputFile *file) {
  if (file->error->status != STOKESMG_OK)
    return false;
  return (fflush(file->stream) == 0 && fsync(fileno(file->stream)) == 0) || refuse_for_errno(file);
}

/** Puts the new name on the disk. Not every folder may be opened, nor can every one be synced. */
static bool sync_folder(OutputFile *file) {
  const int folder = open(file->folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (folder < 0)
    return true;
  const bool synced = fsync(folder) == 0 || errno != EIO || refuse_for_errno(file);
  (void)close(folder);
  return synced;
}

bool output_commit(OutputFile *file) {
  if (!output_flush(file))
    return false;
  const bool named = file->draft[0] || name_draft(file, link_draft) == 0;
  if (!named || rename(file->draft, file->destination) != 0)
    return refuse_for_errno(file);
  file->draft[0] = '\0';
  return sync_folder(file);
}
