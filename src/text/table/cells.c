#include "text/table/cells.h"

#include "text/number.h"
#include <math.h>
#include <string.h>

/** A quote that is not closed within so many bytes is an ordinary character. */
enum { QUOTE_REACH = 1000 };

/** The quote that closes the one at `open`, or NULL. Two in a row stand for one in the text. */
static const char *closing_quote(const char *open, const char *end) {
  for (const char *c = open + 1; c < end && c - open < QUOTE_REACH; c++) {
    if (*c == '"' && (c + 1 == end || c[1] != '"'))
      return c + 1 == end || char_is_space(c[1]) || strchr(",;|", c[1]) ? c : NULL;
    c += *c == '"';
  }
  return NULL;
}

bool cells_next_line(Span *rest, Span *line) {
  while (!span_is_empty(*rest)) {
    const char *c = rest->at;
    for (; c < rest->end && *c != '\n' && *c != '\r'; c++) {
      const bool opens = *c == '"' && (c == rest->at || strchr(",;\t", c[-1]));
      const char *close = opens ? closing_quote(c, rest->end) : NULL;
      c = close ? close : c;
    }
    *line = (Span){rest->at, c};
    rest->at = c + (c < rest->end);
    const Span content = span_trim(*line);
    if (!span_is_empty(content) && *content.at != '\x1A') // DOS ends a file so.
      return true;
  }
  return false;
}

static const char *skip_blanks(const char *c, const char *end, char separator) {
  while (c < end && char_is_space(*c) && (*c != separator || separator == ' '))
    c++;
  return c;
}

/** The end of a word, and of the unit in brackets that follows it. */
static const char *word_end(const char *c, const char *end) {
  while (c < end && !char_is_space(*c))
    c++;
  const char *next = skip_blanks(c, end, ' ');
  if (next == end || (*next != '[' && *next != '('))
    return c;
  const char *close = span_find((Span){next, end}, *next == '[' ? ']' : ')');
  return close < end ? close + 1 : c;
}

/** Takes one cell and its separator off the line. */
static Span take_cell(Span *line, char separator) {
  const char *start = skip_blanks(line->at, line->end, separator);
  const char *close = start < line->end && *start == '"' ? closing_quote(start, line->end) : NULL;
  const char *from = close ? close : start;
  const char *end =
      separator == ' ' ? word_end(from, line->end) : span_find((Span){from, line->end}, separator);
  line->at = end + (end < line->end);
  const Span cell = span_trim((Span){start, separator == ']' ? line->at : end});
  return close && close + 1 == cell.end ? span_trim((Span){start + 1, close}) : cell;
}

void cells_split(Span line, char separator, Cells *cells) {
  cells->count = 0;
  for (int i = 0; i <= COLUMN_LIMIT && !span_is_empty(line); i++) {
    cells->cell[i] = take_cell(&line, separator);
    if (!span_is_empty(cells->cell[i]))
      cells->count = i + 1;
  }
}

Span cells_at(const Cells *cells, int column) {
  return column < cells->count ? cells->cell[column] : span_of("");
}

/** The ways in which C libraries, Fortran, MATLAB, R, Python and spreadsheets write "no value". */
static bool is_missing(Span cell) {
  if (*cell.at == '#')
    return span_length(cell) > 1 && span_find(cell, ' ') == cell.end &&
           (cell.at[1] == '#' || (cell.at[1] >= 'A' && cell.at[1] <= 'Z'));
  cell.at += *cell.at == '-' || *cell.at == '+';
  return span_is_empty(cell) || span_starts(cell, "1.#") || span_starts(cell, "nan(") ||
         span_starts(cell, "***") ||
         span_is_among(cell,
                       "nan inf infinity ∞ na n/a n.a. <na> null none missing masked - -- ? – —");
}

CellKind cell_read(Span cell, double *value) {
  *value = NAN;
  if (span_is_empty(cell))
    return CELL_EMPTY;
  const bool dash = *cell.at == '\xE2' && (span_starts(cell, "−") || span_starts(cell, "–"));
  const Span digits = {cell.at + (dash ? strlen("−") : 0), cell.end};
  double number = 0;
  const char *end = number_scan(digits, '.', &number);
  if (end < cell.end)
    end = number_scan(digits, ',', &number);
  if (end < cell.end || end == digits.at)
    return is_missing(cell) ? CELL_MISSING : CELL_TEXT;
  *value = dash ? -number : number;
  return CELL_NUMBER;
}

int cells_count(const Cells *cells, CellKind kind) {
  int count = 0;
  double value = 0;
  for (int i = 0; i < cells->count; i++)
    count += cell_read(cells->cell[i], &value) == kind;
  return count;
}
