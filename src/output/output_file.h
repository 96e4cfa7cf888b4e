/** @file
 * Files that appear whole or not at all.
 *
 * The bytes go to a draft in the folder of the destination, which replaces the destination only
 * when all of them are on the disk. A symbolic link is followed and stays a link. A file that is
 * replaced keeps its permissions and its access control list; one that is read-only, not a regular
 * file, or not ours to replace, is refused. */
#ifndef OUTPUT_OUTPUT_FILE_H
#define OUTPUT_OUTPUT_FILE_H

#include "base/pool.h"

/** A file that is being written. */
typedef struct OutputFile OutputFile;

/** Whether `path` ends in `extension` (".png", say), in either case. */
bool output_has_extension(const char *path, const char *extension);

/** Whether `path` can be written now; if not, STOKESMG_BAD_INPUT. It leaves nothing behind. */
bool output_check(const char *path, Error *error);

/** Starts a draft, or fails with STOKESMG_FAILED. Freeing the pool removes the draft, unless
 * output_commit() has succeeded. `path` must outlive the pool. */
OutputFile *output_open(Pool *pool, const char *path);

/** Appends bytes. A failure is recorded in the pool's Error, and later writes do nothing. */
bool output_write(OutputFile *file, const void *bytes, size_t count);

/** Appends formatted text, as output_write() does bytes. */
bool output_print(OutputFile *file, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** Puts all the bytes on the disk, so that output_commit() has only to rename the draft. */
bool output_flush(OutputFile *file);

/** Puts the draft in the place of the destination, unless the pool's Error holds a failure. */
bool output_commit(OutputFile *file);

#endif
