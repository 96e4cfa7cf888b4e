/** @file
 * The complex arithmetic that smoothers are offered. */
#include "linalg/vector.h"

#include <criterion/criterion.h>

Test(complex, a_number_times_its_inverse_is_one_and_zero_stays_zero) {
  const Complex a = {3, -4}, product = complex_times(a, complex_inverse(a));
  cr_expect_float_eq(product.re, 1, 1e-15);
  cr_expect_float_eq(product.im, 0, 1e-15);
  cr_expect_eq(complex_inverse((Complex){0, 0}).re, 0);
}
