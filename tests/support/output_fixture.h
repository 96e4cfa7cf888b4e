/** @file
 * What the tests of the writers share: looks into the scratch folder, and solutions on boxes. */
#ifndef TESTS_SUPPORT_OUTPUT_FIXTURE_H
#define TESTS_SUPPORT_OUTPUT_FIXTURE_H

#include "solver/solve.h"
#include "support/scratch.h"

/** The test's pool; each test has a process of its own. */
extern Pool output_pool;

/** Removes the scratch folder and frees the pool. */
void output_teardown(void);

/** The number of entries in the scratch folder, hidden ones included. */
int scratch_entries(void);

/** The start of a file, as a string that lasts until the next call. */
const char *scratch_text(const char *path);

/** Makes writing past `bytes` in any file fail, as on a full disk; zero lifts the limit. */
void limit_file_size(long bytes);

/** Boxes of one `size`, with their lowest corners at `origin[0 .. count-1]`. Every second cell is
 * turned over, and all the boundary has the given condition. */
const Domain *boxes_domain(int dim, Position size, int count, const Position *origin,
                           Index condition);

/** Solves directly. */
Solution solved(Problem problem);

#endif
