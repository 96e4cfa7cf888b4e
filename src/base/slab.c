#include "base/slab.h"

#include <stdint.h>
#include <sys/mman.h>

#if defined(__has_feature)
#if __has_feature(address_sanitizer)
#define ACCESSES_ARE_CHECKED
#endif
#endif

enum { CACHE_LINE = 64, WORTHWHILE = 128 << 10, HUGE_PAGE = 2 << 20, SMALLEST = 8 << 20 };

/*@ requires 0 < unit && bytes + unit <= SIZE_MAX;
    assigns \nothing;
    ensures \result == (bytes + unit - 1) / unit * unit; */
static size_t round_up(size_t bytes, size_t unit) {
  return (bytes + unit - 1) / unit * unit;
}

#if defined(MADV_HUGEPAGE) && !defined(ACCESSES_ARE_CHECKED) && !defined(__SANITIZE_ADDRESS__) &&  \
    !defined(__FRAMAC__)

bool slab_open(Slab *slab, size_t bytes) {
  if (bytes < WORTHWHILE)
    return false;
  const size_t length =
      round_up(bytes < SMALLEST ? SMALLEST : bytes, HUGE_PAGE) + 2 * (size_t)HUGE_PAGE;
  char *start = mmap(NULL, length, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (start == MAP_FAILED)
    return false;
  (void)madvise(start, length, MADV_HUGEPAGE);
  const uintptr_t address = (uintptr_t)start;
  // Vectors that all began on a page boundary would compete for the same sets of the caches.
  const size_t stagger = address / HUGE_PAGE % 61 * 17 * CACHE_LINE;
  *slab = (Slab){start, length, round_up(address, HUGE_PAGE) - address + stagger};
  return true;
}

void slab_discard(void *memory, size_t bytes) {
  const size_t before = round_up((uintptr_t)memory, HUGE_PAGE) - (uintptr_t)memory;
  if (bytes >= before + HUGE_PAGE)
    (void)madvise((char *)memory + before, (bytes - before) / HUGE_PAGE * HUGE_PAGE, MADV_DONTNEED);
}

#else

bool slab_open(Slab *slab, size_t bytes) {
  (void)slab, (void)bytes;
  return false;
}

void slab_discard(void *memory, size_t bytes) {
  (void)memory, (void)bytes;
}

#endif

void *slab_take(Slab *slab, size_t bytes) {
  if (bytes >= slab->length - slab->used)
    return NULL;
  char *taken = slab->start + slab->used;
  slab->used += round_up(bytes, CACHE_LINE);
  return taken;
}

void slab_close(Slab *slab) {
  if (slab->start)
    (void)munmap(slab->start, slab->length);
}
