#define _GNU_SOURCE /* for statx() */
#include "output/access.h"

#include <errno.h>
#include <fcntl.h>
#include <stdbool.h>
#include <sys/xattr.h>
#include <unistd.h>

enum { PERMISSIONS = 0777, LIST_BYTES = 1 << 14 };

const char *access_obstacle(const char *path, const char *folder) {
  const unsigned wanted = STATX_MODE | STATX_UID;
  struct statx parent, file;
  if (statx(AT_FDCWD, folder, 0, wanted, &parent) != 0)
    return NULL;
  if (parent.stx_attributes & STATX_ATTR_APPEND)
    return "its folder is append-only";
  if (statx(AT_FDCWD, path, 0, wanted, &file) != 0)
    return NULL;
  if (file.stx_attributes & STATX_ATTR_APPEND)
    return "it is append-only";
  if (file.stx_attributes & STATX_ATTR_MOUNT_ROOT)
    return "it is mounted by itself, so it cannot be replaced; mount its folder";
  const uid_t user = geteuid();
  if ((parent.stx_mode & S_ISVTX) && user != 0 && user != file.stx_uid && user != parent.stx_uid)
    return "it belongs to another user, and in this folder only its owner may replace it";
  return NULL;
}

static bool has_no_list(void) {
  return errno == ENODATA || errno == ENOTSUP;
}

/** A file without a list passes that on too: the new one may have got a list from its folder. */
static bool inherit_list(int descriptor, const char *path) {
  static const char NAME[] = "system.posix_acl_access";
  char list[LIST_BYTES];
  const ssize_t size = getxattr(path, NAME, list, sizeof list);
  if (size >= 0)
    return fsetxattr(descriptor, NAME, list, (size_t)size, 0) == 0;
  return has_no_list() && (fremovexattr(descriptor, NAME) == 0 || has_no_list());
}

/* Only root may give a file away, and some file systems know no permissions. */
void access_inherit(int descriptor, const char *path, const struct stat *old) {
  const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                          fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
  // Members of another group get no more than everybody had.
  mode_t withheld = same_group ? 0 : S_IRWXG & ~(old->st_mode << 3);
  if (!inherit_list(descriptor, path))
    withheld = S_IRWXG | S_IRWXO;
  (void)fchmod(descriptor, old->st_mode & PERMISSIONS & ~withheld);
}
