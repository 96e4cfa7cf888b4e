#include "base/pool.h"

#include <stdlib.h>
#ifndef __FRAMAC__
#include <sys/mman.h>
#endif

enum { CACHE_LINE = 64, PAGE = 4096, HUGE_PAGE = 2 << 20 };

/** The head of each allocation. */
struct PoolBlock {
  struct PoolBlock *next;
  void *object;
  void (*release)(void *object);
};

#ifdef __FRAMAC__
/* Placement is a matter of speed alone, and needs addresses as numbers. */
static void *place(char *start, size_t bytes) {
  (void)bytes;
  return start;
}
#else
static size_t padding(const char *address, size_t alignment) {
  return (alignment - (uintptr_t)address % alignment) % alignment;
}

/** Aligns a block. Huge pages make the first touch of a large one several times cheaper. */
static void *place(char *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
  if (bytes >= HUGE_PAGE)
    (void)madvise(start + padding(start, PAGE), bytes - PAGE, MADV_HUGEPAGE);
#endif
  return start + padding(start, CACHE_LINE);
}
#endif

void *pool_take(Pool *pool, Size count, size_t item_size) {
  const size_t overhead = sizeof(struct PoolBlock) + CACHE_LINE;
  if (pool->error->status != STOKESMG_OK)
    return NULL;
  const bool addressable = count >= 0 && (size_t)count <= (PTRDIFF_MAX - overhead) / item_size;
  struct PoolBlock *block = addressable ? calloc(1, overhead + (size_t)count * item_size) : NULL;
  if (!block) {
    error_set(pool->error, STOKESMG_NO_MEMORY, "out of memory: could not allocate %.0f bytes",
              (double)count * (double)item_size);
    return NULL;
  }
  block->next = pool->blocks;
  pool->blocks = block;
  return place((char *)(block + 1), (size_t)count * item_size);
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
    free(block);
  }
}
