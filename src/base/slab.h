/** @file
 * Memory in huge pages. The first touch of an ordinary page costs more than the arithmetic that a
 * solve does on it, above all in a virtual machine; a huge page is 512 of them for one fault. */
#ifndef BASE_SLAB_H
#define BASE_SLAB_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/** A mapping, handed out from front to back. Zero-initialised, it has no room. */
typedef struct {
  char *start;
  size_t length, used;
} Slab;

/*@ predicate slab_ok(Slab *slab) = \valid(slab) &&
      slab->used <= slab->length <= PTRDIFF_MAX && slab->used % 64 == 0 && slab->length % 64 == 0; */

/** Maps room for at least `bytes`. False if that is too little to be worth it, if it fails, or if
 * a checker of memory accesses is at work, which needs every array to be a block of its own. */
bool slab_open(Slab *slab, size_t bytes);

/** Zeroed memory, aligned to a cache line, or NULL if the slab has no room for it. */
/*@ requires slab_ok(slab);
    assigns slab->used;
    ensures valid: slab_ok(slab);
    ensures math: \result != \null ==> (char *)\result == slab->start + \old(slab->used) &&
      \old(slab->used) + bytes <= slab->used; */
void *slab_take(Slab *slab, size_t bytes);

/** Says that some memory, of a slab or not, will be written before it is read again. Meanwhile the
 * system may have its huge pages back. */
void slab_discard(void *memory, size_t bytes);

/** Unmaps the slab, if it is open. */
void slab_close(Slab *slab);

#endif
