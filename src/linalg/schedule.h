/** @file
 * An order in which threads can run a Gauss-Seidel sweep. The blocks of rows are coloured so that
 * none writes to a column that another of its colour has: they can be relaxed at once. */
#ifndef LINALG_SCHEDULE_H
#define LINALG_SCHEDULE_H

#include "base/pool.h"
#include "linalg/blocks.h"
#include "linalg/sparse.h"

/** The blocks of colour c are `block[start[c]]` to `block[start[c + 1] - 1]`. */
typedef struct {
  int colour_count;
  int start[BLOCK_LIMIT + 1];
  int block[BLOCK_LIMIT];
} Schedule;

/** Where relaxing a row writes: to its first column, or to all. It reads all. */
typedef enum { WRITES_DIAGONAL, WRITES_COLUMNS } Writes;

#ifdef __FRAMAC__
#include "verify/linalg/schedule.acsl"
#endif

/** Colours the blocks of a matrix. */
bool schedule_build(Pool *pool, const Sparse *matrix, Writes writes, Schedule *schedule);

#endif
