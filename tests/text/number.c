/** @file
 * Numbers are rounded exactly as the C library rounds them. */
#include "text/number.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_as_strtod(const char *text) {
  char *end = NULL;
  double ours = 0;
  const double theirs = strtod(text, &end);
  if (number_scan(span_of(text), '.', &ours) != end || ours != theirs ||
      signbit(ours) != signbit(theirs))
    cr_assert_fail("%.60s is read as %.17g", text, ours);
}

Test(number, agrees_with_strtod) {
  unsigned short seed[3] = {1, 2, 3};
  char text[1200];
  for (int i = 0; i < 20000; i++) {
    const double x = (erand48(seed) - 0.5) * pow(10, i % 2 ? i % 600 - 300 : i % 14 - 7) / 3;
    (void)snprintf(text, sizeof text, i % 3 ? "%.*g" : "%.*f", i % 20, x);
    expect_as_strtod(text);
  }
  const char *const edges[] = {"",
                               "-",
                               ".",
                               "-.e1",
                               "1.",
                               ".5",
                               "1e",
                               "1e+",
                               "-0",
                               "+2",
                               "1..2",
                               "1e999",
                               "1e-999",
                               "4.9e-324",
                               "9007199254740993",
                               "1e99999999999999999999"};
  for (size_t i = 0; i < sizeof edges / sizeof *edges; i++)
    expect_as_strtod(edges[i]);
  // A digit far behind decides a tie.
  (void)snprintf(text, sizeof text, "9007199254740993.%01000d", 1);
  expect_as_strtod(text);
}
