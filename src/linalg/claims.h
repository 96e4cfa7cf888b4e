/** @file
 * Threads share out the blocks of a schedule by claiming them. Each takes its own share of a colour,
 * which it had in its cache the last time, and then helps the others. So a thread that is slow, or
 * has lost its core, holds up one block at most. Who runs a block makes no difference to the result. */
#ifndef LINALG_CLAIMS_H
#define LINALG_CLAIMS_H

#include "linalg/blocks.h"

/** What the threads of one sweep have in common. It begins as all zero. */
typedef struct {
  uint16_t
      is_claimed[BLOCK_LIMIT]; /**< Whether a thread has the block at a place of the schedule. */
  uint16_t is_done[BLOCK_LIMIT];
} Claims;

/** In its turns from `places.begin` on, a thread tries each of those places once. Returns the place
 * of this turn, or NO_INDEX if another thread has it. */
/*@ requires \valid(claims) && 0 <= places.begin <= turn < places.end <= BLOCK_LIMIT;
    assigns claims->is_claimed[0 .. BLOCK_LIMIT - 1];
    ensures \result == NO_INDEX || places.begin <= \result < places.end; */
Index claims_try(Claims *claims, Range places, Index turn);

/** Tells the other threads that the block at a place is done. */
/*@ requires \valid(claims) && 0 <= place < BLOCK_LIMIT;
    assigns claims->is_done[place]; */
void claims_finish(Claims *claims, Index place);

/** Returns when the blocks at those places are done, and all that they wrote can be read. */
/*@ requires \valid_read(claims) && 0 <= places.begin && places.end <= BLOCK_LIMIT;
    assigns \nothing; */
void claims_await(const Claims *claims, Range places);

#endif
