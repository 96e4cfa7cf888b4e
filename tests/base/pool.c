/** @file
 * Pools hand out zeroed memory that does not overlap, and fail for good. */
#include "base/pool.h"

#include <criterion/criterion.h>
#include <string.h>

Test(pool, small_and_large_arrays_are_zeroed_and_apart) {
  const Size size[8] = {1, 0, 200000, 63, 9000000, 2000000, 7000000, 5};
  unsigned char *array[8];
  Error error = {0};
  Pool pool = {.error = &error};
  for (int i = 0; i < 8; i++) {
    array[i] = POOL_NEW(&pool, unsigned char, size[i]);
    cr_assert_not_null(array[i]);
    if (size[i] > 0)
      cr_expect(array[i][0] == 0 && memcmp(array[i], array[i] + 1, (size_t)size[i] - 1) == 0);
    memset(array[i], i + 1, (size_t)size[i]);
  }
  for (int i = 0; i < 8; i++)
    if (size[i] > 0)
      cr_expect(array[i][0] == i + 1 && array[i][size[i] - 1] == i + 1);
  pool_free(&pool);
}

static void count_release(void *count) {
  ++*(int *)count;
}

Test(pool, a_failure_is_final_and_releases_what_was_to_be_adopted) {
  Error error = {0};
  Pool pool = {.error = &error};
  int released = 0;
  cr_assert(pool_adopt(&pool, &released, count_release));
  cr_expect_null(POOL_NEW(&pool, double, INT64_MAX / 2));
  cr_expect_eq(error.status, STOKESMG_NO_MEMORY);
  cr_expect_null(POOL_NEW(&pool, double, 1));
  cr_expect_not(pool_adopt(&pool, &released, count_release));
  cr_expect_eq(released, 1);
  pool_free(&pool);
  cr_expect_eq(released, 2);
}

Test(pool, a_failure_names_the_bytes_that_were_asked_for) {
  Error error = {0};
  Pool pool = {.error = &error};
  cr_expect_null(POOL_NEW(&pool, double, (Size)1 << 61));
  cr_expect(strstr(error.message, " 18446744073709551616 bytes"), "%s", error.message);
}
