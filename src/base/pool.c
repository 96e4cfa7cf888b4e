#include "base/pool.h"

#include "base/slab.h"

#include <stdlib.h>

/** The record of one request. */
struct PoolBlock {
  struct PoolBlock *next;
  void *memory;  /**< From calloc(), if the request was not served from a slab. */
  Slab own;      /**< The slab that this request opened, if any. */
  Slab *current; /**< Of the pool's slabs so far, the one with the most room. */
  void *object;
  void (*release)(void *object);
};

static void *serve(struct PoolBlock *block, size_t bytes) {
  Slab *earlier = block->next ? block->next->current : &block->own;
  block->current = earlier;
  void *taken = slab_take(earlier, bytes);
  if (taken)
    return taken;
  if (!slab_open(&block->own, bytes))
    return block->memory = calloc(bytes > 0 ? bytes : 1, 1);
  taken = slab_take(&block->own, bytes);
  if (block->own.length - block->own.used > earlier->length - earlier->used)
    block->current = &block->own;
  return taken;
}

void *pool_take(Pool *pool, Size count, size_t item_size) {
  if (pool->error->status != STOKESMG_OK)
    return NULL;
  const bool addressable = count >= 0 && (size_t)count <= PTRDIFF_MAX / item_size;
  struct PoolBlock *block = addressable ? calloc(1, sizeof *block) : NULL;
  void *taken = NULL;
  if (block) {
    block->next = pool->blocks;
    taken = serve(block, (size_t)count * item_size);
  }
  if (!taken) {
    free(block);
    error_set(pool->error, STOKESMG_NO_MEMORY, "out of memory: could not allocate %.0f bytes",
              (double)count * (double)item_size);
    return NULL;
  }
  pool->blocks = block;
  return taken;
}

bool pool_adopt(Pool *pool, void *object, void (*release)(void *object)) {
  if (!pool_take(pool, 0, 1)) {
    release(object);
    return false;
  }
  pool->blocks->object = object;
  pool->blocks->release = release;
  return true;
}

void pool_free(Pool *pool) {
  while (pool->blocks) {
    struct PoolBlock *block = pool->blocks;
    pool->blocks = block->next;
    if (block->release)
      block->release(block->object);
    slab_close(&block->own);
    free(block->memory);
    free(block);
  }
}
