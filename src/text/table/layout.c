#include "text/table/layout.h"

#include "text/table/programs.h"
#include <string.h>

enum {
  SAMPLE_LINES = 1000, /**< So many rows decide the separator and the width. */
  TITLE_ROWS = 10      /**< So many lines above a header may look like rows. */
};

/** The first of these that makes the most rows is the separator. */
static const char SEPARATORS[] = "\t;|, ";

static int count_values(const Cells *cells) {
  return cells_count(cells, CELL_NUMBER) + cells_count(cells, CELL_MISSING);
}

/** Whether a row has values enough for a measurement, be it an invalid one. */
static bool is_full(const Cells *cells) {
  return cells_count(cells, CELL_NUMBER) >= 2 && count_values(cells) >= FEWEST_COLUMNS;
}

static void choose_separator(Table *table) {
  Size most = -1;
  char best = 0;
  Cells cells;
  for (const char *separator = SEPARATORS; *separator; separator++) {
    table->separator = *separator;
    Span rest = table->text;
    Size score = 0;
    for (int i = 0; i < SAMPLE_LINES && table_next_row(table, &rest, &cells); i++)
      score +=
          2 * is_full(&cells) + (count_values(&cells) >= 2 && cells_count(&cells, CELL_TEXT) == 0);
    // A title may have numbers between blanks, so blanks must win by a margin.
    if (score > (*separator == ' ' ? most + most / 2 : most)) {
      most = score;
      best = *separator;
    }
  }
  table->separator = best;
}

/** Sets the width to the commonest among the full rows, and finds the first row that has it. */
static const char *find_full_row(Table *table) {
  int votes[COLUMN_LIMIT + 2] = {0}, sampled = 0;
  const char *first[COLUMN_LIMIT + 2] = {NULL};
  Span rest = table->text;
  Cells cells;
  for (const char *at = rest.at; sampled < SAMPLE_LINES && table_next_row(table, &rest, &cells);
       at = rest.at) {
    if (!is_full(&cells))
      continue;
    sampled++;
    if (votes[cells.count]++ == 0)
      first[cells.count] = at;
    if (votes[cells.count] >= votes[table->width])
      table->width = cells.count;
  }
  return first[table->width];
}

/** Without the sign of a comment, and a label such as "Columns:". */
static Span strip_remark(Span line) {
  const Span content = span_trim(line);
  if (!strchr("#%/", *content.at))
    return line;
  for (line = content; !span_is_empty(line) && strchr("#%/", *line.at);)
    line.at++;
  const char *colon = span_search(line, ": ");
  return colon < line.end ? (Span){colon + 1, line.end} : line;
}

/** Cuts a line into a name for each column, if it can be. Only the rows' own separator marks the
 * columns that are empty, or have no name. */
static bool split_names(const Table *table, Span line, Cells *cells) {
  if (span_search(line, "VARIABLES") < line.end && span_find(line, '=') < line.end)
    return false;
  cells_split(strip_remark(line), table->separator, cells);
  bool fits =
      cells->count == table->width || (table->separator != ' ' && cells->count >= FEWEST_COLUMNS);
  for (const char *separator = "\t;,] "; !fits && *separator; separator++) {
    cells_split(strip_remark(line), *separator, cells);
    fits = cells->count == table->width;
  }
  return fits && cells_count(cells, CELL_NUMBER) == 0;
}

/** How many of the names mean something. */
static int count_known(const Cells *cells) {
  int known = 0;
  for (int i = 0; i < cells->count; i++)
    known += name_read(cells->cell[i]).content != HOLDS_OTHER;
  return known;
}

/** A row of units may follow the names. */
static void read_units(Table *table) {
  Span rest = table->body, line;
  Cells cells;
  if (!cells_next_line(&rest, &line) || table_is_remark(table, line) ||
      span_search(line, "nan") < line.end)
    return;
  cells_split(line, table->separator, &cells);
  if (cells_count(&cells, CELL_NUMBER) > 0)
    return;
  table->body = rest;
  for (int i = 0; i < table->width && i < cells.count; i++)
    if (span_is_empty(table->name[i].unit) && !span_starts(cells.cell[i], "-"))
      table->name[i].unit = name_unbracket(cells.cell[i]);
}

/** The header is the line with the most known names. Failing any, it is the first of the last two
 * that could be one, as names come before units. Returns how many names are known. */
static int find_header(Table *table) {
  Span rest = table->text, line, header = {NULL, NULL};
  Cells cells;
  int most = 0, rows = 0;
  bool follows_names = false;
  while (rows < TITLE_ROWS && cells_next_line(&rest, &line)) {
    const bool could_be = split_names(table, line, &cells) && cells_count(&cells, CELL_TEXT) >= 2;
    const int known = could_be ? count_known(&cells) : 0;
    const bool first_guess =
        could_be && most == 0 && !follows_names && !table_is_remark(table, line);
    if (rows == 0 ? known > most || first_guess
                  : known >= FEWEST_COLUMNS && most < FEWEST_COLUMNS) {
      most = known;
      header = line;
      table->body = rest;
    }
    follows_names = could_be;
    cells_split(line, table->separator, &cells);
    rows += !table_is_remark(table, line) && is_full(&cells);
  }
  cells.count = 0;
  if (header.at)
    split_names(table, header, &cells);
  table_set_names(table, &cells);
  return most;
}

/** Moves the body past the last line with words that comes before the first full row. */
static void skip_titles(Table *table, const char *full_row) {
  Cells cells;
  for (Span rest = {table->body.at, full_row};
       rest.at < full_row && table_next_row(table, &rest, &cells);)
    if (cells_count(&cells, CELL_TEXT) > 0 &&
        (table->named == 0 || cells_count(&cells, CELL_NUMBER) < 2))
      table->body.at = rest.at;
}

/** Where the first line that starts with a number begins. */
static const char *find_digits(Span text) {
  for (Span line; cells_next_line(&text, &line);)
    if (strchr("0123456789+-.", *span_trim(line).at))
      return line.at;
  return text.end;
}

Table *layout_find(Pool *pool, Span text) {
  Table *table = POOL_NEW(pool, Table, 1);
  if (!table)
    return NULL;
  table->error = pool->error;
  table->text = table->body = text;
  const Span head = {text.at, find_digits(text)};
  if (!programs_check_zone(table, head))
    return NULL;
  choose_separator(table);
  const char *full_row = find_full_row(table);
  if (!full_row || table->width > COLUMN_LIMIT) {
    error_set(pool->error, STOKESMG_BAD_INPUT,
              full_row ? "the table has more than %d columns"
                       : "no line has the %d numbers of a measurement: x, y, u and v",
              full_row ? COLUMN_LIMIT : FEWEST_COLUMNS);
    return NULL;
  }
  if (programs_read_davis(table, head))
    return table;
  if (find_header(table) < FEWEST_COLUMNS && programs_read_tecplot(table, head))
    table->body.at = head.end;
  else if (table->named > 0)
    read_units(table);
  skip_titles(table, full_row);
  return table;
}
