#include "gmsh/scanner.h"

#include "text/number.h"
#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static bool is_line_end(char c) {
  return c == '\n' || c == '\r';
}

static size_t bytes_left(const Scanner *scanner) {
  return (size_t)(scanner->end - scanner->at);
}

/** What is left, from the next word on. */
static Span ahead(const Scanner *scanner) {
  Span rest = {scanner->at, scanner->end};
  while (!span_is_empty(rest) && char_is_space(*rest.at))
    rest.at++;
  return rest;
}

bool scan_ok(const Scanner *scanner) {
  return scanner->error->status == STOKESMG_OK;
}

bool scan_fail(Scanner *scanner, const char *format, ...) {
  if (!scan_ok(scanner))
    return false;
  char cause[sizeof scanner->error->message];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  const size_t offset = (size_t)(scanner->at - scanner->start);
  const bool has_lines = !memchr(scanner->start, '\0', offset);
  return error_set(scanner->error, STOKESMG_BAD_INPUT, "%s %zu, in $%s: %s",
                   has_lines ? "line" : "byte",
                   has_lines ? span_line_number((Span){scanner->start, scanner->at}) : offset,
                   scanner->section, cause);
}

static bool fail_truncated(Scanner *scanner) {
  return scan_fail(scanner, "the file is truncated");
}

/** Copies the next word, with `?` for whatever is not printable ASCII or does not fit. */
static bool next_word(Scanner *scanner, char word[WORD_SIZE]) {
  if (!scan_ok(scanner))
    return false;
  scanner->at = ahead(scanner).at;
  size_t length = 0;
  for (; bytes_left(scanner) && !char_is_space(*scanner->at); scanner->at++) {
    const char c = *scanner->at;
    if (length == WORD_SIZE - 1)
      word[length - 1] = '?';
    else
      word[length++] = (char)(c > ' ' && c <= '~' ? c : '?');
  }
  word[length] = '\0';
  return length > 0 || fail_truncated(scanner);
}

/** Refuses the next word. */
static bool fail_expected(Scanner *scanner, const char *expected) {
  char word[WORD_SIZE];
  if (!next_word(scanner, word) || !bytes_left(scanner))
    return fail_truncated(scanner);
  return scan_fail(scanner, "expected %s, found \"%.40s\"", expected, word);
}

/** Moves to the next `$` that is the first thing on its line, or to any if `anywhere`. */
static bool find_dollar(Scanner *scanner, bool anywhere) {
  for (bool first = scanner->at == scanner->start; bytes_left(scanner); scanner->at++) {
    const char c = *scanner->at;
    if (c == '$' && (first || anywhere))
      return true;
    first = is_line_end(c) || (first && char_is_space(c));
  }
  return false;
}

bool scan_open_section(Scanner *scanner) {
  scanner->binary = false;
  if (!scan_ok(scanner) || !find_dollar(scanner, false))
    return false;
  scanner->at++;
  return next_word(scanner, scanner->section);
}

/** Whether the line that ends the open section starts here. If so, moves past it. */
static bool take_section_end(Scanner *scanner) {
  const size_t prefix = strlen("$End"), length = prefix + strlen(scanner->section);
  const bool found = bytes_left(scanner) >= length && memcmp(scanner->at, "$End", prefix) == 0 &&
                     memcmp(scanner->at + prefix, scanner->section, length - prefix) == 0 &&
                     (bytes_left(scanner) == length || char_is_space(scanner->at[length]));
  if (found)
    scanner->at += length;
  return found;
}

bool scan_close_section(Scanner *scanner) {
  scanner->at = ahead(scanner).at;
  if (take_section_end(scanner))
    return scan_ok(scanner);
  return fail_expected(scanner, "the end of the section after all that it announced");
}

bool scan_is_at_end(const Scanner *scanner) {
  const Span rest = ahead(scanner);
  if (span_is_empty(rest) || *rest.at != '$')
    return false;
  Scanner trial = *scanner;
  trial.at = rest.at;
  return take_section_end(&trial);
}

bool scan_is_at_number(const Scanner *scanner) {
  const Span rest = ahead(scanner);
  return !span_is_empty(rest) && (char_is_digit(*rest.at) || *rest.at == '-');
}

bool scan_skip_section(Scanner *scanner) {
  for (; find_dollar(scanner, scanner->binary); scanner->at++)
    if (take_section_end(scanner))
      return true;
  return fail_truncated(scanner);
}

void scan_begin_binary(Scanner *scanner) {
  while (bytes_left(scanner) && char_is_space(*scanner->at))
    if (*scanner->at++ == '\n')
      break;
  scanner->binary = true;
}

const char *scan_name(Scanner *scanner, Pool *pool) {
  const char *first = scanner->at;
  while (bytes_left(scanner) && !is_line_end(*scanner->at))
    scanner->at++;
  const char *last = scanner->at;
  while (first < last && char_is_space(*first))
    first++;
  while (first < last && char_is_space(last[-1]))
    last--;
  if (last - first >= 2 && *first == '"' && last[-1] == '"') {
    first++;
    last--;
  }
  char *name = POOL_NEW(pool, char, last - first + 1);
  return name ? memcpy(name, first, (size_t)(last - first)) : NULL;
}

/** Fills `value` with the next bytes in this machine's order; on failure leaves it alone. */
static void next_bytes(Scanner *scanner, void *value, size_t width) {
  if (bytes_left(scanner) < width)
    fail_truncated(scanner);
  if (!scan_ok(scanner))
    return;
  for (size_t i = 0; i < width; i++)
    ((char *)value)[i] = scanner->at[scanner->swapped ? width - 1 - i : i];
  scanner->at += width;
}

/** Moves to `end`, if a word that starts at `start` ends there. */
static bool take_word(Scanner *scanner, const char *start, const char *end) {
  const bool whole = end > start && (end == scanner->end || char_is_space(*end));
  if (whole)
    scanner->at = end;
  return whole;
}

/** Reads the next word, if after its sign it has only the digits of a number up to `most`. */
static bool take_digits(Scanner *scanner, uint64_t most, uint64_t *value) {
  Span rest = ahead(scanner);
  rest.at += !span_is_empty(rest) && (*rest.at == '-' || *rest.at == '+');
  const char *c = rest.at;
  bool overflow = false;
  for (*value = 0; c < rest.end && char_is_digit(*c); c++)
    overflow |= __builtin_mul_overflow(*value, 10, value) ||
                __builtin_add_overflow(*value, *c - '0', value);
  return !overflow && *value <= most && take_word(scanner, rest.at, c);
}

static bool is_at_minus(const Scanner *scanner) {
  const Span rest = ahead(scanner);
  return !span_is_empty(rest) && *rest.at == '-';
}

int scan_int(Scanner *scanner) {
  int32_t bytes = 0;
  if (scanner->binary)
    next_bytes(scanner, &bytes, sizeof bytes);
  if (scanner->binary || !scan_ok(scanner))
    return bytes;
  const bool negative = is_at_minus(scanner);
  uint64_t size = 0;
  if (take_digits(scanner, (uint64_t)INT_MAX + negative, &size))
    return (int)(negative ? -(int64_t)size : (int64_t)size);
  fail_expected(scanner, "an integer of 32 bits");
  return 0;
}

static uint64_t binary_size(Scanner *scanner) {
  if (scanner->size_width == sizeof(uint32_t))
    return (uint32_t)scan_int(scanner);
  uint64_t value = 0;
  next_bytes(scanner, &value, sizeof value);
  return value;
}

uint64_t scan_size(Scanner *scanner) {
  if (scanner->binary)
    return binary_size(scanner);
  uint64_t value = 0;
  if (scan_ok(scanner) && !is_at_minus(scanner) && take_digits(scanner, UINT64_MAX, &value))
    return value;
  fail_expected(scanner, "a count or a tag");
  return 0;
}

double scan_real(Scanner *scanner) {
  double value = 0;
  if (scanner->binary)
    next_bytes(scanner, &value, sizeof value);
  if (scanner->binary || !scan_ok(scanner))
    return value;
  Span word = ahead(scanner);
  if (take_word(scanner, word.at, number_scan(word, '.', &value)))
    return value;
  // What is not finite does no harm in a bounding box, and is refused by name in a node.
  for (word.end = word.at; word.end < scanner->end && !char_is_space(*word.end);)
    word.end++;
  const bool infinite = span_is_among(word, "inf +inf -inf infinity -infinity");
  if (infinite || span_is_among(word, "nan -nan nan(ind) -nan(ind)")) {
    scanner->at = word.end;
    return infinite ? copysign(INFINITY, *word.at == '-' ? -1 : 1) : NAN;
  }
  fail_expected(scanner, "a number");
  return 0;
}

void scan_skip_reals(Scanner *scanner, int count) {
  for (int i = 0; i < count; i++)
    scan_real(scanner);
}

void scan_skip_ints(Scanner *scanner, Index count) {
  for (Index i = 0; i < count && scan_ok(scanner); i++)
    scan_int(scanner);
}

Index scan_fitting(Scanner *scanner, uint64_t claimed, int numbers, const char *things) {
  const size_t shortest_number = scanner->binary ? sizeof(int32_t) : strlen(" 0");
  const size_t room = bytes_left(scanner) / shortest_number / (size_t)numbers;
  if (claimed > room || claimed > INDEX_LIMIT)
    scan_fail(scanner,
              "%" PRIu64 " %s are announced, but only %zu bytes follow: the file is truncated or "
              "the count is wrong",
              claimed, things, bytes_left(scanner));
  return scan_ok(scanner) ? (Index)claimed : 0;
}
