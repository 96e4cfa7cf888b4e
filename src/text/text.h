/** @file
 * Strings in pools, numbers in text, and UTF-8. Nothing here depends on the locale. */
#ifndef TEXT_TEXT_H
#define TEXT_TEXT_H

#include "base/pool.h"

/** Formatted text that lives in the pool, or NULL. */
char *text_format(Pool *pool, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** A copy of `length` bytes without the white space at either end, or NULL. */
char *text_trimmed(Pool *pool, const char *start, size_t length);

/** Adds an item to a list separated by commas, which ends in "..." once it has no more room. */
void text_list_add(char *list, size_t capacity, const char *item);

/** Whether the whole of `text` is one finite decimal number. */
bool text_to_number(const char *text, double *number);

/** The number of bytes in the UTF-8 character at `text`, or 0 if they are not a valid one. */
int text_character_length(const char *text);

#endif
