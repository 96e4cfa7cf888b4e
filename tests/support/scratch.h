/** @file
 * A temporary folder for one test, and checks on text. */
#ifndef SUPPORT_SCRATCH_H
#define SUPPORT_SCRATCH_H

#include <criterion/criterion.h>
#include <string.h>

/** Makes the folder and moves into it. A suite's `.init`. */
void scratch_enter(void);

/** Moves back and removes the folder with all in it. A suite's `.fini`. */
void scratch_leave(void);

/** The absolute path of a file that is given from the top folder. It lasts until the next call. */
const char *scratch_origin(const char *path);

/** Writes a text file. */
void scratch_write(const char *path, const char *text);

/** Reads a file, or its head if it is too long, as a string. */
void scratch_read(const char *path, char *text, size_t capacity);

/** Expects `text` to contain `words`. */
#define EXPECT_WORDS(text, words)                                                                  \
  cr_expect(strstr(text, words), "\"%s\" is not in \"%s\"", words, text)

#endif
