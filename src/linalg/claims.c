#include "linalg/claims.h"

#include "base/threads.h"

/** A waiting thread polls so often before it takes naps: for about as long as a block may take. To
 * wake it at each colour would cost more than the blocks of a small level. */
enum { POLLS = 4000 };

/** Upwards through the thread's own share of `count` places, then downwards through the others, so
 * that it meets their threads as late as can be. */
/*@ requires 0 <= turn < count <= BLOCK_LIMIT;
    assigns \nothing;
    ensures 0 <= \result < count; */
static Index place_of_turn(Index count, Index turn) {
  const Thread self = threads_self();
  const Size own = count / self.count, first = (Size)count * self.rank / self.count;
  //@ assert own >= 0 && first >= 0;
  return (Index)((first + (turn < own ? turn : own - 1 - turn + count)) % count);
}

Index claims_try(Claims *claims, Range places, Index turn) {
  const Index place = places.begin + place_of_turn(places.end - places.begin, turn - places.begin);
  uint16_t was_claimed = 0;
  ATOMIC(capture) {
    was_claimed = claims->is_claimed[place];
    claims->is_claimed[place] = 1;
  }
  return was_claimed ? NO_INDEX : place;
}

void claims_finish(Claims *claims, Index place) {
  ATOMIC(write)
  claims->is_done[place] = 1;
}

void claims_await(const Claims *claims, Range places) {
  Size polls = 0;
  for (Index place = places.begin; place < places.end;) {
    uint16_t is_done = 0;
    ATOMIC(read)
    is_done = claims->is_done[place];
    if (is_done)
      place++;
    else
      threads_pause(polls++ > POLLS);
  }
}
