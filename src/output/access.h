/** @file
 * Who may replace a file, and who may use the one that replaces it. */
#ifndef OUTPUT_ACCESS_H
#define OUTPUT_ACCESS_H

#include <sys/stat.h>

/** Why no file could be renamed to `path` in `folder` although both may be written, or NULL. */
const char *access_obstacle(const char *path, const char *folder);

/** Gives an open file the owner, the permissions and the access control list of the one at `path`,
 * whose status is `old`. Where that is not possible, it gives less access, never more. */
void access_inherit(int descriptor, const char *path, const struct stat *old);

#endif
