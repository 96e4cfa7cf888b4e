/** @file
 * Wrong programs that a contract of pool_take() would let through if it said too much. */
#include "base/pool.h"

void contradiction(Pool *pool, Index **old);
void one_short(Pool *pool, Index count);
void untested(Pool *pool);
void outside_frame(Pool *pool, Index *old);

/** Provable if success, or a new block that is stored among the old ones, were impossible. */
/*@ requires CAN_BUILD(pool, old) && \valid(*old);
    assigns ALLOCATION(pool), *old;
    ensures has_failed(pool); */
void contradiction(Pool *pool, Index **old) {
  Pool temporary = {.error = pool->error};
  Index *first = POOL_NEW(&temporary, Index, 1);
  *old = POOL_NEW(pool, Index, 1);
  if (*old)
    **old = *first = 1;
  pool_free(&temporary);
}

/*@ requires pool_ok(pool);
    assigns ALLOCATION(pool); */
void one_short(Pool *pool, Index count) {
  Index *index = POOL_NEW(pool, Index, count);
  if (index)
    index[count] = 0;
}

/*@ requires pool_ok(pool);
    assigns ALLOCATION(pool); */
void untested(Pool *pool) {
  *POOL_NEW(pool, Index, 1) = 0;
}

/** The frame of an allocation holds new blocks only. */
/*@ requires pool_ok(pool) && \valid(old);
    assigns ALLOCATION(pool); */
void outside_frame(Pool *pool, Index *old) {
  if (POOL_NEW(pool, Index, 1))
    *old = 0;
}
