#include "text/span.h"

#include <string.h>

Span span_of(const char *text) {
  return (Span){text, text + strlen(text)};
}

static bool is_no_break_space(const char *c) {
  return c[0] == '\xC2' && c[1] == '\xA0';
}

Span span_trim(Span span) {
  while (!span_is_empty(span)) {
    if (char_is_space(span.at[0]))
      span.at++;
    else if (char_is_space(span.end[-1]))
      span.end--;
    else if (span_length(span) >= 2 && is_no_break_space(span.at))
      span.at += 2;
    else if (span_length(span) >= 2 && is_no_break_space(span.end - 2))
      span.end -= 2;
    else
      break;
  }
  return span;
}

const char *span_find(Span span, char c) {
  const char *found = span_is_empty(span) ? NULL : memchr(span.at, c, span_length(span));
  return found ? found : span.end;
}

static bool starts_with(Span span, Span prefix) {
  if (span_length(span) < span_length(prefix))
    return false;
  for (size_t i = 0; i < span_length(prefix); i++)
    if (char_lower(span.at[i]) != char_lower(prefix.at[i]))
      return false;
  return true;
}

const char *span_search(Span span, const char *word) {
  const Span sought = span_of(word);
  while (!span_is_empty(span) &&
         (char_lower(*span.at) != char_lower(*word) || !starts_with(span, sought)))
    span.at++;
  return span.at;
}

bool span_starts(Span span, const char *prefix) {
  return starts_with(span, span_of(prefix));
}

bool span_equals(Span a, Span b) {
  return span_length(a) == span_length(b) && starts_with(a, b);
}

bool span_is(Span span, const char *word) {
  return span_equals(span, span_of(word));
}

bool span_is_among(Span span, const char *words) {
  while (*words) {
    const Span word = {words, words + strcspn(words, " ")};
    if (span_equals(span, word))
      return true;
    words = word.end + (*word.end == ' ');
  }
  return false;
}

size_t span_line_number(Span span) {
  size_t line = 1;
  for (const char *c = span.at; c < span.end; c++)
    line += *c == '\r' || (*c == '\n' && (c == span.at || c[-1] != '\r'));
  return line;
}
