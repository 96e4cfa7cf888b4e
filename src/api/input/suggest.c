#include "api/input/suggest.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

enum { MOST_SLIPS = 2, SHORTEST_PREFIX = 3 };

static bool is_same(const char *a, const char *b) {
  return strncasecmp(a, b, 1) == 0;
}

/** Whether so many slips lead from a, of m bytes, to b, of n. A slip adds, drops or changes a
 * letter, or swaps two. */
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_SLIPS deep.
static bool is_within(const char *a, size_t m, const char *b, size_t n, size_t slips) {
  for (; m > 0 && n > 0 && is_same(a, b); m--, n--)
    a++, b++;
  if (m == 0 || n == 0 || slips == 0)
    return m + n <= slips;
  const bool swapped = m > 1 && n > 1 && is_same(a, b + 1) && is_same(a + 1, b);
  return is_within(a + 1, m - 1, b, n, slips - 1) || is_within(a, m, b + 1, n - 1, slips - 1) ||
         is_within(a + 1, m - 1, b + 1, n - 1, slips - 1) ||
         (swapped && is_within(a + 2, m - 2, b + 2, n - 2, slips - 1));
}

void suggest_consider(Suggestion *suggestion, const char *word) {
  const char *typed = suggestion->typed;
  const size_t m = suggestion->length, n = strlen(word), shorter = m < n ? m : n;
  size_t distance = 0;
  while (distance <= MOST_SLIPS && !is_within(typed, m, word, n, distance))
    distance++;
  const bool is_close = (distance <= MOST_SLIPS && 2 * distance < shorter) ||
                        (shorter >= SHORTEST_PREFIX && strncasecmp(typed, word, shorter) == 0);
  if (is_close && (!suggestion->best || distance < suggestion->distance)) {
    suggestion->best = word;
    suggestion->distance = distance;
  }
}
