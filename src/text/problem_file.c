#include "text/problem_file.h"

#include "text/encoding.h"
#include "text/load.h"
#include "text/text.h"
#include <errno.h>
#include <ini.h>
#include <stdio.h>
#include <string.h>

/** inih cuts lines at 200 bytes, and only process-wide variables can change that. So it is shown
 * the head of each line, which it classifies, and the value is taken from the whole line here. */
typedef struct {
  Pool *pool;
  const char *name;
  char *line, *rest;   /**< The current line, and the text after it. */
  int number;          /**< Of the current line. */
  ProblemEntry **tail; /**< Where the next entry goes. */
} Reader;

static bool refuse(const Reader *reader, int line, const char *reason) {
  return error_set(reader->pool->error, STOKESMG_BAD_INPUT, "%s, line %d: %s", reader->name, line,
                   reason);
}

/** Text that is pasted from a web page has no-break spaces, which look like blanks. */
static void blank_no_break_spaces(char *text) {
  char *end = text;
  for (const char *c = text; *c; c++, end++) {
    *end = *c;
    if (strncmp(c, "\xC2\xA0", 2) == 0) {
      *end = ' ';
      c++;
    }
  }
  *end = '\0';
}

/** The file as one string. Bytes that are not UTF-8 stay: they may match those of a mesh file. */
static char *decode(Pool *pool, const char *name, const char *bytes, size_t size) {
  Span decoded = {bytes, bytes + size};
  if (!encoding_decode(pool, &decoded)) {
    file_blame(pool->error, name);
    return NULL;
  }
  if (span_find(decoded, '\0') < decoded.end)
    error_set(pool->error, STOKESMG_BAD_INPUT,
              "%s has a zero byte, so it is not a problem file in UTF-8", name);
  char *text = text_format(pool, "%.*s", (int)span_length(decoded), decoded.at);
  if (text)
    blank_no_break_spaces(text);
  return text;
}

/** inih's fgets(). Indentation is dropped, or inih would take the line for a continuation. */
static char *next_line(char *head, int capacity, void *context) {
  Reader *reader = context;
  if (!*reader->rest || reader->pool->error->status != STOKESMG_OK)
    return NULL;
  reader->line = reader->rest + strspn(reader->rest, " \t\f\v");
  char *end = reader->line + strcspn(reader->line, "\r\n");
  reader->rest = end + (end[0] != '\0') + (end[0] == '\r' && end[1] == '\n');
  *end = '\0';
  reader->number++;
  const char *bracket = reader->line[0] == '[' ? strchr(reader->line, ']') : NULL;
  if (bracket && !strchr("#;", bracket[1 + strspn(bracket + 1, " \t")]))
    refuse(reader, reader->number, "a heading must be alone on its line");
  (void)snprintf(head, (size_t)capacity, "%.*s\n", capacity - 3, reader->line);
  return head;
}

/** Where a comment begins, at a `#` or `;` after a blank, or else the end of the text. */
static const char *find_comment(const char *text) {
  while (*text && !(strchr(" \t", text[0]) && text[1] && strchr("#;", text[1])))
    text++;
  return text;
}

/** The value at `start`. Quotes around the whole of it are dropped, and protect what they hold. */
static const char *extract_value(Pool *pool, const char *start) {
  const char *open = start + strspn(start, " \t");
  const char *close = *open == '"' || *open == '\'' ? strchr(open + 1, *open) : NULL;
  if (close && close + 1 + strspn(close + 1, " \t") >= find_comment(close))
    return text_trimmed(pool, open + 1, (size_t)(close - open - 1));
  return text_trimmed(pool, start, (size_t)(find_comment(start) - start));
}

static int add_entry(void *context, const char *section, const char *key, const char *head) {
  (void)section;
  (void)head;
  Reader *reader = context;
  const char *separator = strpbrk(reader->line, "=:");
  ProblemEntry *entry = POOL_NEW(reader->pool, ProblemEntry, 1);
  if (!entry || !key || !separator)
    return false;
  entry->key = text_format(reader->pool, "%s", key);
  entry->value = extract_value(reader->pool, separator + 1);
  entry->line = reader->number;
  *reader->tail = entry;
  reader->tail = &entry->next;
  return entry->value != NULL;
}

bool problem_file_parse(Pool *pool, const char *name, const char *bytes, size_t size,
                        ProblemFile *file) {
  *file = (ProblemFile){0};
  if (size > PROBLEM_FILE_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE,
                     "%s has more than the %d bytes that a problem file may have", name,
                     PROBLEM_FILE_LIMIT);
  if (pool->error->status != STOKESMG_OK)
    return false;
  Reader reader = {
      .pool = pool, .name = name, .rest = decode(pool, name, bytes, size), .tail = &file->first};
  if (!reader.rest)
    return false;
  const int bad_line = ini_parse_stream(next_line, &reader, add_entry, &reader);
  if (bad_line != 0)
    refuse(&reader, bad_line, "expected 'key = value', a [heading] or a # comment");
  return pool->error->status == STOKESMG_OK;
}

bool problem_file_read(Pool *pool, const char *path, ProblemFile *file) {
  char *bytes = POOL_NEW(pool, char, PROBLEM_FILE_LIMIT + 1);
  if (!bytes)
    return false;
  FILE *stream = fopen(path, "rb");
  const size_t size = stream ? fread(bytes, 1, PROBLEM_FILE_LIMIT + 1, stream) : 0;
  if (!stream || ferror(stream))
    error_set(pool->error, STOKESMG_BAD_INPUT, "cannot read the problem file %s: %s", path,
              strerror(errno));
  if (stream)
    (void)fclose(stream);
  return problem_file_parse(pool, path, bytes, size, file);
}

const char *problem_file_resolve(Pool *pool, const char *origin, const char *path) {
  const char *slash = strrchr(origin, '/');
  const int folder = slash && path[0] != '/' ? (int)(slash + 1 - origin) : 0;
  return text_format(pool, "%.*s%s", folder, origin, path);
}
