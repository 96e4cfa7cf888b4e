#include "text/table/rows.h"

#include <math.h>

/** Larger values fill the gaps of some formats, and measure nothing. */
#define LARGEST_VALUE 1e30

/** If one vector in so many is zero, zero may stand for a gap. */
enum { MANY_ZEROS = 5 };

/** The state of one pass over the rows. */
typedef struct {
  const Table *table;
  const Columns *columns;
  Cells cells;
  Span with_point, with_comma; /**< The first cells that had each decimal sign. */
  const char *text_line;       /**< The first line that had only words. */
  Index flagged;               /**< The rows that only their flags make invalid. */
  Index zeros;                 /**< The valid rows whose velocity is zero. */
} Pass;

/** In a file with decimal points a comma may group thousands, and the other way round. */
static bool check_decimal_sign(Pass *pass, Span cell) {
  if (!pass->with_point.at && span_find(cell, '.') < cell.end)
    pass->with_point = cell;
  if (!pass->with_comma.at && span_find(cell, ',') < cell.end)
    pass->with_comma = cell;
  return !pass->with_point.at || !pass->with_comma.at ||
         table_fail(pass->table, cell.at,
                    "the numbers '%.*s' and '%.*s' have different decimal signs; save them with "
                    "one, and without separators of thousands",
                    SPAN_QUOTED(pass->with_point), SPAN_QUOTED(pass->with_comma));
}

static bool refuse_cell(const Pass *pass, int column) {
  const Span cell = cells_at(&pass->cells, column);
  return table_fail(pass->table, cell.at,
                    "column %d holds '%.*s', which is no number like -1.5e-3; write NaN or nothing "
                    "where a value is missing",
                    column + 1, SPAN_QUOTED(cell));
}

/** Between blanks an empty cell leaves no trace, so there a short row cannot be read either. */
static bool check_width(const Pass *pass) {
  const Table *table = pass->table;
  const Cells *cells = &pass->cells;
  const bool longer = cells->count > table->width && !span_starts(cells->cell[table->width], "#");
  return (!longer && (cells->count >= table->width || table->separator != ' ')) ||
         table_fail(table, cells->cell[0].at, "the row has %d cells, but the table %d columns%s",
                    cells->count, table->width,
                    longer && table->separator == ',' ? "; do the numbers have decimal commas?"
                                                      : "");
}

static bool read_values(Pass *pass, double value[QUANTITY_COUNT]) {
  for (int q = 0; q < QUANTITY_COUNT; q++) {
    const int column = pass->columns->of[q];
    value[q] = 0;
    if (column == NO_COLUMN)
      continue;
    const Span cell = cells_at(&pass->cells, column);
    const CellKind kind = cell_read(cell, &value[q]);
    if (kind == CELL_TEXT)
      return refuse_cell(pass, column);
    if (kind == CELL_NUMBER && !check_decimal_sign(pass, cell))
      return false;
  }
  return true;
}

static bool read_flags(const Pass *pass, bool *valid) {
  for (int i = 0; i < pass->columns->flag_count; i++) {
    const Span cell = cells_at(&pass->cells, pass->columns->flag[i]);
    double flag = 0;
    const CellKind kind = cell_read(cell, &flag);
    if (kind == CELL_EMPTY || (kind == CELL_TEXT && span_is_among(cell, "false no")))
      flag = 0;
    else if (kind == CELL_TEXT && span_is_among(cell, "true yes"))
      flag = 1;
    else if (kind == CELL_TEXT)
      return refuse_cell(pass, pass->columns->flag[i]);
    const Content content = pass->columns->flag_content[i];
    *valid &= content == HOLDS_VALID  ? flag > 0
              : content == HOLDS_MASK ? flag == 0
                                      : flag == 1 || flag == 3;
  }
  return true;
}

/** Whether the line is a note, or the header once more. */
static bool has_only_words(const Cells *cells) {
  double value = 0;
  return cell_read(cells->cell[0], &value) != CELL_NUMBER && cells_count(cells, CELL_NUMBER) == 0 &&
         cells_count(cells, CELL_TEXT) > 0;
}

static bool read_row(Pass *pass, Measurements *result) {
  double value[QUANTITY_COUNT];
  bool finite = true, accepted = true;
  if (!check_width(pass) || !read_values(pass, value) || !read_flags(pass, &accepted))
    return false;
  for (int q = 0; q < QUANTITY_COUNT; q++)
    finite &= fabs(value[q]) < LARGEST_VALUE;
  const double *u = value + QUANTITY_U;
  const bool zero = u[0] == 0 && u[1] == 0 && u[2] == 0;
  const bool masked = zero && pass->table->zero_is_masked;
  result->rows++;
  pass->flagged += finite && !masked && !accepted;
  if (finite && !masked && accepted) {
    pass->zeros += zero;
    result->position[result->count] = (Position){{value[0], value[1], value[2]}};
    result->velocity[result->count++] = (Position){{u[0], u[1], u[2]}};
  }
  return true;
}

static bool refuse_all(const Pass *pass, Index rows) {
  if (pass->flagged == 0)
    return error_set(pass->table->error, STOKESMG_BAD_INPUT,
                     "none of the %d rows is valid: each is masked, or lacks a value", rows);
  return error_set(
      pass->table->error, STOKESMG_BAD_INPUT,
      "none of the %d rows is valid: the flags, from column %d on, reject all that have "
      "values" NAME_THEM "valid=%d or mask=%d or mask=none",
      rows, pass->columns->flag[0] + 1, pass->columns->flag[0] + 1, pass->columns->flag[0] + 1);
}

static void advise(const Pass *pass, Index valid, WarningSink warnings) {
  const Table *table = pass->table;
  if (pass->text_line)
    warning_send(warnings, "line %zu of the data has only words; such lines are passed over",
                 table_line(table, pass->text_line));
  const char *zone = span_search(table->body, "\nZONE");
  if (zone < table->body.end)
    warning_send(warnings,
                 "another zone begins in line %zu of the data; all zones are taken as one",
                 table_line(table, zone + 1));
  if (pass->columns->flag_count == 0 && pass->zeros > 1 && pass->zeros > valid / MANY_ZEROS)
    warning_send(
        warnings,
        "%d of the %d measured vectors are exactly zero and count as fluid at rest; if they "
        "mark gaps, write NaN there",
        pass->zeros, valid);
}

bool rows_read(Pool *pool, const Table *table, const Columns *columns, WarningSink warnings,
               Measurements *measurements) {
  // A valid row has a digit and a separator for each of its values.
  const size_t lines = span_line_number(table->body);
  const size_t room = span_length(table->body) / 2 / FEWEST_COLUMNS + 1;
  measurements->position = POOL_NEW(pool, Position, (Size)(lines < room ? lines : room));
  measurements->velocity = POOL_NEW(pool, Position, (Size)(lines < room ? lines : room));
  if (!measurements->velocity)
    return false;
  Pass pass = {.table = table, .columns = columns};
  for (Span rest = table->body; table_next_row(table, &rest, &pass.cells);) {
    if (has_only_words(&pass.cells))
      pass.text_line = pass.text_line ? pass.text_line : pass.cells.cell[0].at;
    else if (!read_row(&pass, measurements))
      return false;
  }
  advise(&pass, measurements->count, warnings);
  return measurements->count > 0 || refuse_all(&pass, measurements->rows);
}
