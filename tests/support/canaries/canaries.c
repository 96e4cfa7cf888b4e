/** @file
 * Planted faults that no assertion sees. `make sanitize` checks that each of them fails a run. */
#include <criterion/criterion.h>
#include <limits.h>
#include <stdlib.h>

/* Volatile, so that the compiler neither finds the faults nor removes them. */
static char *volatile block;
static volatile int size = 8;

static void allocate(void) {
  block = malloc((size_t)size);
  cr_assert_not_null(block);
}

Test(canary, harmless) {
  allocate();
  free(block);
}

Test(canary, leak) {
  /* Several, since a stale pointer on the stack can hide the last. */
  for (int i = 0; i < size; i++)
    allocate();
}

Test(canary, overrun) {
  allocate();
  block[size] = 0;
  free(block);
}

Test(canary, overflow) {
  size = INT_MAX;
  size = size + 1;
  cr_assert_neq(size, 0);
}
