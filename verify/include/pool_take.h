/** @file
 * What the proofs take pool_take() to be. WP cannot follow a cast from a void pointer, so the gate
 * declares this function for each type ITEM, and reads POOL_NEW as a call to it. The frame leaves
 * out the pool's list of its blocks, which only pool.c reads. */

/*@ requires pool_ok(pool);
    assigns pool_clock, *pool->error;
    ensures later: pool_clock > \old(pool_clock) && (\old(has_failed(pool)) ==> has_failed(pool));
    ensures outcome: \result == \null <==> has_failed(pool);
    ensures block: \result != \null ==>
      0 <= count && \valid(\result + (0 .. count - 1)) && BIRTH(\result) == \old(pool_clock); */
ITEM *pool_take_ITEM(Pool *pool, Size count);
