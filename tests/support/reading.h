/** @file
 * What the tests of the Gmsh reader and of the mesh check share. */
#ifndef TESTS_SUPPORT_READING_H
#define TESTS_SUPPORT_READING_H

#include "gmsh/gmsh.h"

/** A mesh with all that was said about it. */
typedef struct {
  Error error;
  Pool pool;
  Mesh mesh;
  int warning_count;
  char warnings[2048]; /**< One a line. */
} Reading;

/** Starts afresh, freeing an earlier mesh, and returns the sink that fills `warnings`. */
WarningSink reading_start(Reading *reading);

/** Parses a copy of the bytes that ends where they do, so that a sanitizer sees any overrun. */
bool reading_parse(Reading *reading, const char *bytes, size_t size);

/** The same for a string. */
bool reading_parse_text(Reading *reading, const char *text);

/** Asserts that the input was refused as bad, with `words` in the message. */
void reading_assert_refused(const Reading *reading, const char *words);

/** Asserts the numbers of cells and vertices, and the measure. */
void reading_assert_mesh(const Reading *reading, Index cells, Index vertices, double measure);

/** Asserts the tag, name and number of facets of a part. */
void reading_assert_part(const Reading *reading, Index part, int tag, const char *name,
                         Index facets);

#endif
