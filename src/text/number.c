#include "text/number.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

/** No double needs more digits to be rounded correctly than these, and one more for the rest. */
enum { DIGIT_LIMIT = 768, EXACT_POWERS = 22 };
#define EXACT_INTEGERS (UINT64_C(1) << 53U)
#define EXPONENT_LIMIT INT64_C(100000000000)

/** Reads `e-12` or the like, if it comes next. */
static const char *scan_exponent(Span text, int64_t *exponent) {
  if (span_length(text) < 2 || char_lower(*text.at) != 'e')
    return text.at;
  const char *c = text.at + 1 + (text.at[1] == '-' || text.at[1] == '+');
  if (c == text.end || !char_is_digit(*c))
    return text.at;
  int64_t size = 0;
  for (; c < text.end && char_is_digit(*c); c++)
    size = size < EXPONENT_LIMIT ? 10 * size + (*c - '0') : size;
  *exponent += text.at[1] == '-' ? -size : size;
  return c;
}

/** strtod() of the digits as an integer times a power of ten, in which a locale has no say. */
static double round_slowly(Span digits, int64_t exponent) {
  char text[DIGIT_LIMIT + 32] = "0";
  size_t length = 1;
  for (const char *c = digits.at; c < digits.end; c++) {
    if (!char_is_digit(*c) || (length == 1 && *c == '0'))
      continue;
    if (length <= DIGIT_LIMIT + 1) {
      text[length++] = *c;
    } else {
      exponent++;
      if (*c != '0')
        text[length - 1] = '1';
    }
  }
  (void)snprintf(text + length, sizeof text - length, "e%lld", (long long)exponent);
  return strtod(text, NULL);
}

const char *number_scan(Span text, char point, double *number) {
  static const double POWER[EXACT_POWERS + 1] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                 1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                                 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  if (span_is_empty(text))
    return text.at;
  const char *first = text.at + (*text.at == '-' || *text.at == '+'), *c = first, *mark = NULL;
  uint64_t integer = 0;
  for (; c < text.end && (char_is_digit(*c) || (*c == point && !mark)); c++) {
    if (*c == point)
      mark = c;
    else if (integer <= EXACT_INTEGERS)
      integer = 10 * integer + (uint64_t)(*c - '0');
  }
  if (c - first == (mark != NULL))
    return text.at;
  int64_t exponent = mark ? mark + 1 - c : 0;
  const char *end = scan_exponent((Span){c, text.end}, &exponent);
  // One operation on two exact numbers is correctly rounded.
  double size = (double)integer;
  if (integer > EXACT_INTEGERS || llabs(exponent) > EXACT_POWERS)
    size = round_slowly((Span){first, c}, exponent);
  else
    size = exponent < 0 ? size / POWER[-exponent] : size * POWER[exponent];
  *number = *text.at == '-' ? -size : size;
  return end;
}
