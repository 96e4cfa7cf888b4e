#include "text/text.h"

#include "text/number.h"
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

char *text_format(Pool *pool, const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(NULL, 0, format, arguments);
  va_end(arguments);
  char *text = POOL_NEW(pool, char, length < 0 ? -1 : (Size)length + 1);
  if (!text)
    return NULL;
  va_start(arguments, format);
  (void)vsnprintf(text, (size_t)length + 1, format, arguments);
  va_end(arguments);
  return text;
}

char *text_trimmed(Pool *pool, const char *start, size_t length) {
  for (; length > 0 && char_is_space(*start); length--)
    start++;
  while (length > 0 && char_is_space(start[length - 1]))
    length--;
  char *text = POOL_NEW(pool, char, (Size)length + 1);
  return text ? memcpy(text, start, length) : NULL;
}

void text_list_add(char *list, size_t capacity, const char *item) {
  const size_t used = strlen(list);
  if (used >= 3 && strcmp(list + used - 3, "...") == 0)
    return;
  const bool fits = used + strlen(item) + sizeof ", , ..." <= capacity;
  (void)snprintf(list + used, capacity - used, "%s%s", used > 0 ? ", " : "", fits ? item : "...");
}

bool text_to_number(const char *text, double *number) {
  const Span all = span_of(text);
  return *text && number_scan(all, '.', number) == all.end && isfinite(*number);
}

int text_character_length(const char *text) {
  static const uint32_t SMALLEST[] = {[2] = 0x80, [3] = 0x800, [4] = 0x10000};
  const unsigned char *byte = (const unsigned char *)text;
  if (byte[0] < 0x80)
    return 1;
  if (byte[0] < 0xC0 || byte[0] >= 0xF8)
    return 0;
  const int length = 2 + (byte[0] >= 0xE0) + (byte[0] >= 0xF0);
  uint32_t code = byte[0] & (0x7FU >> length);
  for (int i = 1; i < length; i++) {
    if ((byte[i] & 0xC0) != 0x80)
      return 0;
    code = code << 6 | (byte[i] & 0x3FU);
  }
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  return code >= SMALLEST[length] && code <= 0x10FFFF && !surrogate ? length : 0;
}
