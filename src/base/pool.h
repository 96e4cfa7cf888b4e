/** @file
 * Checked allocation. A pool owns all that was taken from it and frees it at once, so no failure
 * path has anything of its own to clean up. */
#ifndef BASE_POOL_H
#define BASE_POOL_H

#include "base/error.h"
#include "base/types.h"
#include <stddef.h>

/** Start one as `Pool pool = {.error = error}`. It is not for use from two threads at once. */
typedef struct {
  Error *error;             /**< Where the pool and its users report failures. */
  struct PoolBlock *blocks; /**< What it owns, newest first. */
} Pool;

#ifdef __FRAMAC__
#include "verify/base/pool.acsl"
#endif

/** `count` zeroed items, or NULL with STOKESMG_NO_MEMORY recorded. Once
 * any error is recorded every request fails, so it is enough to test the last of several. Large
 * blocks occupy memory only where they are touched. */
void *pool_take(Pool *pool, Size count, size_t item_size);

/** A zeroed array of `count` items of `type`. */
#define POOL_NEW(pool, type, count) ((type *)pool_take(pool, count, sizeof(type)))

/** Has pool_free() call `release(object)`. On failure it is called at once. */
/*@ requires pool_ok(pool);
    assigns pool_clock, *pool->error;
    ensures STAYS_FAILED(pool) && (\result <==> !has_failed(pool)); */
bool pool_adopt(Pool *pool, void *object, void (*release)(void *object));

/** Frees everything, newest first. The pool can be used again. */
/*@ requires \valid(pool);
    assigns \nothing; */
void pool_free(Pool *pool);

#endif
