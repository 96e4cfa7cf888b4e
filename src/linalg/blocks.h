/** @file
 * Threads share out blocks of consecutive rows. The blocks depend on the number of rows alone, so
 * every sum and every sweep gives the same bits with any number of threads. */
#ifndef LINALG_BLOCKS_H
#define LINALG_BLOCKS_H

#include "base/types.h"

/** The most blocks that rows are cut into. */
#define BLOCK_LIMIT 128
/** The fewest rows that are worth a block. */
#define BLOCK_ROWS 128

/** The rows from `begin` to `end - 1`. */
typedef struct {
  Index begin, end;
} Range;

#ifdef __FRAMAC__
#include "verify/linalg/blocks.acsl"
#endif

/** The number of blocks. */
/*@ assigns \nothing;
    ensures \result == blocks_of(rows) && 1 <= \result <= BLOCK_LIMIT; */
static inline int block_count(Index rows) {
  const Index count = rows / BLOCK_ROWS;
  return count < 1 ? 1 : count > BLOCK_LIMIT ? BLOCK_LIMIT : count;
}

/** One of `count` nearly equal shares of the rows. */
/*@ requires 0 <= rows && 0 <= block < count <= BLOCK_LIMIT;
    assigns \nothing;
    ensures math: is_share(\result, rows, block, count); */
static inline Range block_share(Index rows, int block, int count) {
  //@ assert count * block_begin(rows, block, count) <= rows * block;
  //@ assert rows * (block + 1) < count * (block_begin(rows, block + 1, count) + 1);
  //@ assert block_begin(rows, block, count) <= block_begin(rows, block + 1, count);
  return (Range){(Index)((Size)rows * block / count), (Index)((Size)rows * (block + 1) / count)};
}

/** The rows of a block. */
/*@ requires 0 <= rows && 0 <= block < blocks_of(rows);
    assigns \nothing;
    ensures math: is_share(\result, rows, block, blocks_of(rows)); */
static inline Range block_range(Index rows, int block) {
  return block_share(rows, block, block_count(rows));
}

#endif
