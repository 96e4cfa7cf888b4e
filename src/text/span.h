/** @file
 * Stretches of text that need no terminator. Letter case is that of ASCII, in any locale. */
#ifndef TEXT_SPAN_H
#define TEXT_SPAN_H

#include <stdbool.h>
#include <stddef.h>

/** The bytes from `at` up to `end`. */
typedef struct {
  const char *at, *end;
} Span;

/** The number of its bytes. */
static inline size_t span_length(Span span) {
  return (size_t)(span.end - span.at);
}

/** Whether it has none. */
static inline bool span_is_empty(Span span) {
  return span.at == span.end;
}

/** Whether a character is white space, line ends included. */
static inline bool char_is_space(char c) {
  return c == ' ' || (c >= '\t' && c <= '\r');
}

/** Whether it is one of 0 to 9. */
static inline bool char_is_digit(char c) {
  return c >= '0' && c <= '9';
}

/** The small letter for a capital; any other character itself. */
static inline char char_lower(char c) {
  return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

/** Whether it is one of a to z, in either case. */
static inline bool char_is_letter(char c) {
  return char_lower(c) >= 'a' && char_lower(c) <= 'z';
}

/** The whole of a string. */
Span span_of(const char *text);

/** Without white space and no-break spaces at either end. */
Span span_trim(Span span);

/** The first place of a character, or the end. */
const char *span_find(Span span, char c);

/** The first place of a word, in either case, or the end. */
const char *span_search(Span span, const char *word);

/** Whether it starts with `prefix`, in either case. */
bool span_starts(Span span, const char *prefix);

/** Whether two are the same, in either case. */
bool span_equals(Span a, Span b);

/** Whether it is `word`, in either case. */
bool span_is(Span span, const char *word);

/** Whether it is one of `words`, which have a blank between them, in either case. */
bool span_is_among(Span span, const char *words);

/** The number of the line in which it ends, from 1. Lines end in LF, CR or both. */
size_t span_line_number(Span span);

/** The two arguments with which `%.*s` quotes the start of a span in a message. */
#define SPAN_QUOTED(span) (int)(span_length(span) < 40 ? span_length(span) : 40), (span).at

#endif
