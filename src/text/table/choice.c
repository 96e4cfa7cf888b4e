#include "text/table/choice.h"

#include <string.h>

#define ROLES "x y z u v w valid mask type"
#define NO_ROLE "- _ skip none"

/** A quantity that the user has left out, until the header has been consulted for the others. */
enum { LEFT_OUT = -2 };

/** The column of that name, with its unit or without; the exact spelling goes first. */
static int find_name(const Table *table, Span word) {
  int found = NO_COLUMN, count = 0;
  for (int i = 0; i < table->width && !span_is_empty(word); i++) {
    const ColumnName *name = &table->name[i];
    if (span_length(name->whole) == span_length(word) &&
        memcmp(name->whole.at, word.at, span_length(word)) == 0)
      return i;
    if (span_equals(name->whole, word) || span_equals(name->bare, word)) {
      found = i;
      count++;
    }
  }
  return count == 1 ? found : NO_COLUMN;
}

static bool find_column(const Table *table, Span word, int *column) {
  double number = 0;
  *column = span_is_among(word, NO_ROLE) ? LEFT_OUT : find_name(table, word);
  if (cell_read(word, &number) == CELL_NUMBER && number >= 1 && number <= table->width &&
      number == (int)number)
    *column = (int)number - 1;
  if (*column != NO_COLUMN)
    return true;
  char list[400];
  columns_list(table, list, sizeof list);
  return error_set(table->error, STOKESMG_BAD_INPUT,
                   "data-columns: '%.*s' is not one column of the file, which has %s",
                   SPAN_QUOTED(word), list);
}

static bool assign(const Table *table, Span role, int column, Columns *columns) {
  if (!span_is_among(role, ROLES))
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "data-columns: '%.*s' is none of " ROLES ", or - for a column to pass over",
                     SPAN_QUOTED(role));
  if (span_length(role) > 1) {
    const Content mask_or_type = span_is(role, "mask") ? HOLDS_MASK : HOLDS_TYPE;
    columns->flags_chosen = true;
    return column == LEFT_OUT ||
           columns_add_flag(table, columns, column,
                            span_is(role, "valid") ? HOLDS_VALID : mask_or_type);
  }
  int *of = &columns->of[strchr(QUANTITIES, char_lower(*role.at)) - QUANTITIES];
  if (*of != NO_COLUMN)
    return error_set(table->error, STOKESMG_BAD_INPUT, "data-columns: %c is given twice", *role.at);
  *of = column;
  return true;
}

static bool assign_pairs(const Table *table, const Cells *items, Columns *columns) {
  for (int i = 0, column = 0; i < items->count; i++) {
    const Span item = items->cell[i];
    const char *sign = span_find(item, '=');
    if (sign == item.end)
      return error_set(table->error, STOKESMG_BAD_INPUT,
                       "data-columns: '%.*s' has no '=', but another item has", SPAN_QUOTED(item));
    if (!find_column(table, span_trim((Span){sign + 1, item.end}), &column) ||
        !assign(table, span_trim((Span){item.at, sign}), column, columns))
      return false;
  }
  return true;
}

/** The quantity of an item in a list of four or six columns. */
static Span role_in_list(const Cells *items, int i) {
  const char *letter = (items->count == QUANTITY_COUNT ? QUANTITIES : "xyuv") + i;
  return (Span){letter, letter + 1};
}

/** Whether the items are columns, not roles. `x,y,u,v` is both, and means those that are so named. */
static bool lists_columns(const Table *table, const Cells *items) {
  bool roles = true, own_names = true;
  if (items->count != FEWEST_COLUMNS && items->count != QUANTITY_COUNT)
    return false;
  for (int i = 0; i < items->count; i++) {
    const Span item = items->cell[i];
    roles &= span_is_empty(item) || span_is_among(item, ROLES " " NO_ROLE);
    own_names &= span_equals(item, role_in_list(items, i)) && find_name(table, item) != NO_COLUMN;
  }
  return !roles || own_names;
}

static bool assign_columns(const Table *table, const Cells *items, Columns *columns) {
  for (int i = 0, column = 0; i < items->count; i++)
    if (!find_column(table, items->cell[i], &column) ||
        !assign(table, role_in_list(items, i), column, columns))
      return false;
  return true;
}

static bool assign_roles(const Table *table, const Cells *items, Columns *columns) {
  if (items->count > table->width)
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "data-columns lists %d columns, but the file has %d", items->count,
                     table->width);
  columns->flags_chosen = items->count == table->width;
  for (int i = 0; i < items->count; i++)
    if (!span_is_empty(items->cell[i]) && !span_is_among(items->cell[i], NO_ROLE) &&
        !assign(table, items->cell[i], i, columns))
      return false;
  return true;
}

bool choice_apply(const Table *table, const char *choice, Columns *columns) {
  Cells items;
  cells_split(span_of(choice), strchr(choice, ',') || strchr(choice, '=') ? ',' : ' ', &items);
  if (strchr(choice, '='))
    assign_pairs(table, &items, columns);
  else if (lists_columns(table, &items))
    assign_columns(table, &items, columns);
  else
    assign_roles(table, &items, columns);
  if (table->error->status != STOKESMG_OK || !columns_from_names(table, columns))
    return false;
  for (int q = 0; q < QUANTITY_COUNT; q++)
    if (columns->of[q] == LEFT_OUT)
      columns->of[q] = NO_COLUMN;
  return true;
}
