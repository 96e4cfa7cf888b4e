#include "text/encoding.h"

#include "text/text.h"
#include <iconv.h>
#include <string.h>

/** Whether the first bytes are those of `pattern`, in which `a` stands for any ASCII character. */
static bool starts_like(Span bytes, const char *pattern, size_t length) {
  bool alike = span_length(bytes) >= length;
  for (size_t i = 0; alike && i < length; i++)
    alike =
        pattern[i] == 'a' ? bytes.at[i] >= '\t' && bytes.at[i] <= '~' : bytes.at[i] == pattern[i];
  return alike;
}

const char *encoding_wide(Span bytes) {
  static const struct {
    const char *pattern;
    size_t length;
    const char *name;
  } signs[] = {{"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
               {"\xFF\xFE", 2, "UTF-16LE"},     {"\xFE\xFF", 2, "UTF-16BE"},
               {"a\0a\0a\0", 6, "UTF-16LE"},    {"\0a\0a\0a", 6, "UTF-16BE"}};
  for (size_t i = 0; i < sizeof signs / sizeof *signs; i++)
    if (starts_like(bytes, signs[i].pattern, signs[i].length))
      return signs[i].name;
  return NULL;
}

static bool convert(Pool *pool, const char *encoding, Span *text) {
  size_t left = span_length(*text), room = left / 2 * 3;
  char *from = (char *)text->at, *to = POOL_NEW(pool, char, (Size)room);
  if (!to)
    return false;
  text->at = to;
  iconv_t converter = iconv_open("UTF-8", encoding);
  const bool opened = (intptr_t)converter != -1;
  const bool converted = opened && iconv(converter, &from, &left, &to, &room) != (size_t)-1;
  if (opened)
    iconv_close(converter);
  text->end = to;
  return converted || error_set(pool->error, STOKESMG_BAD_INPUT,
                                "the file cannot be read as %.6s; save it as UTF-8", encoding);
}

Span encoding_without_mark(Span text) {
  static const char MARK[] = "\xEF\xBB\xBF";
  return (Span){text.at + (span_starts(text, MARK) ? strlen(MARK) : 0), text.end};
}

bool encoding_decode(Pool *pool, Span *text) {
  const char *encoding = encoding_wide(*text);
  if (encoding && !convert(pool, encoding, text))
    return false;
  *text = encoding_without_mark(*text);
  return true;
}

const char *encoding_repair(Pool *pool, Span text) {
  const char *bytes = text_trimmed(pool, text.at, span_length(text));
  char *repaired = POOL_NEW(pool, char, 2 * (Size)span_length(text) + 1);
  for (char *end = repaired; end && *bytes;) {
    const int length = text_character_length(bytes);
    if (length > 0) {
      end = (char *)memcpy(end, bytes, (size_t)length) + length;
      bytes += length;
    } else {
      const unsigned code = (unsigned char)*bytes++;
      *end++ = (char)(0xC0U | code >> 6U);
      *end++ = (char)(0x80U | (code & 0x3FU));
    }
  }
  return repaired;
}
