#include "text/table/table.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

size_t table_line(const Table *table, const char *place) {
  return span_line_number((Span){table->text.at, place});
}

bool table_fail(const Table *table, const char *place, const char *format, ...) {
  char cause[sizeof table->error->message];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(cause, sizeof cause, format, arguments);
  va_end(arguments);
  return error_set(table->error, STOKESMG_BAD_INPUT, "line %zu: %s", table_line(table, place),
                   cause);
}

/** Whether a line starts as `KEY=` does, and is no row with such a label. */
static bool is_setting(const Table *table, Span line) {
  const char *c = line.at;
  while (c < line.end && (char_is_letter(*c) || char_is_space(*c)))
    c++;
  if (c == line.end || *c != '=')
    return false;
  Cells cells;
  cells_split(line, table->separator, &cells);
  const int numbers = cells_count(&cells, CELL_NUMBER);
  return numbers < FEWEST_COLUMNS || numbers <= cells_count(&cells, CELL_TEXT);
}

bool table_is_remark(const Table *table, Span line) {
  line = span_trim(line);
  if (char_is_letter(*line.at))
    return is_setting(table, line);
  if (*line.at != '#')
    return *line.at == '%' || span_starts(line, "//") || span_starts(line, "```");
  double value = 0;
  const Span first = {line.at, span_find(line, table->separator)};
  return first.end == line.end || cell_read(first, &value) != CELL_MISSING ||
         span_starts(first, "#DaVis");
}

bool table_next_row(const Table *table, Span *rest, Cells *cells) {
  for (Span line; cells_next_line(rest, &line);) {
    if (table_is_remark(table, line))
      continue;
    cells_split(line, table->separator, cells);
    if (cells->count > 0)
      return true;
  }
  return false;
}

void table_set_names(Table *table, const Cells *cells) {
  table->named = cells->count;
  if (cells->count > table->width)
    table->width = cells->count < COLUMN_LIMIT ? cells->count : COLUMN_LIMIT;
  for (int i = 0; i < table->width; i++)
    table->name[i] = name_read(cells_at(cells, i));
}
