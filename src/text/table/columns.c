#include "text/table/columns.h"

#include "text/text.h"
#include <stdio.h>
#include <string.h>

bool columns_add_flag(const Table *table, Columns *columns, int column, Content content) {
  if (columns->flag_count == FLAG_LIMIT)
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "more than %d columns mark rows as invalid" NAME_THEM "mask=5", FLAG_LIMIT);
  columns->flag[columns->flag_count] = column;
  columns->flag_content[columns->flag_count++] = content;
  return true;
}

void columns_list(const Table *table, char *list, size_t capacity) {
  list[0] = '\0';
  for (int i = 0; i < table->width; i++) {
    char item[64];
    (void)snprintf(item, sizeof item, "%d '%.*s'", i + 1, SPAN_QUOTED(table->name[i].whole));
    text_list_add(list, capacity, item);
  }
}

static bool refuse_rivals(const Table *table, int a, int b, int quantity) {
  const char *letter = quantity < QUANTITY_U ? "xy" : "uv";
  return error_set(
      table->error, STOKESMG_BAD_INPUT,
      "the columns are ambiguous: both %d, '%.*s', and %d, '%.*s', could be %c" NAME_THEM
      "%c=%d,%c=%d",
      a + 1, SPAN_QUOTED(table->name[a].whole), b + 1, SPAN_QUOTED(table->name[b].whole),
      QUANTITIES[quantity], letter[0], a + 1 - quantity % 3, letter[1], a + 2 - quantity % 3);
}

/** The first column from `from` on with that component of the same vector as column `like`. */
static int find_sibling(const Table *table, int like, int component, int from) {
  for (int i = from; i < table->width; i++)
    if (table->name[i].content == table->name[like].content &&
        table->name[i].component == component &&
        strcmp(table->name[i].vector, table->name[like].vector) == 0)
      return i;
  return NO_COLUMN;
}

/** Whether a column has the first component of a vector, which also has a second. */
static bool leads_vector(const Table *table, int column) {
  const ColumnName *name = &table->name[column];
  const int first = name->numbered && find_sibling(table, column, 0, 0) == NO_COLUMN ? 1 : 0;
  return name->component == first && find_sibling(table, column, first + 1, 0) != NO_COLUMN;
}

/** Takes the one vector with that content for the three quantities from `first`, if there is one
 * and the user has not chosen it. */
static bool take_vector(const Table *table, Content content, int first, Columns *columns) {
  int *of = columns->of + first, leader = NO_COLUMN;
  if (of[0] != NO_COLUMN && of[1] != NO_COLUMN)
    return true;
  for (int i = 0; i < table->width; i++) {
    if (table->name[i].content != content || !leads_vector(table, i))
      continue;
    if (leader != NO_COLUMN)
      return refuse_rivals(table, leader, i, first);
    leader = i;
  }
  for (int axis = 0; axis < 3 && leader != NO_COLUMN; axis++) {
    if (of[axis] != NO_COLUMN)
      continue;
    const int component = table->name[leader].component + axis;
    of[axis] = find_sibling(table, leader, component, 0);
    const int rival = find_sibling(table, leader, component, of[axis] + 1);
    if (rival != NO_COLUMN)
      return refuse_rivals(table, of[axis], rival, first + axis);
  }
  return true;
}

bool columns_from_names(const Table *table, Columns *columns) {
  for (int i = 0; i < table->width && !columns->flags_chosen; i++)
    if (table->name[i].content >= HOLDS_VALID &&
        !columns_add_flag(table, columns, i, table->name[i].content))
      return false;
  return take_vector(table, HOLDS_POSITION, QUANTITY_X, columns) &&
         take_vector(table, HOLDS_VELOCITY, QUANTITY_U, columns) &&
         take_vector(table, HOLDS_MAYBE_VELOCITY, QUANTITY_U, columns);
}

static bool refuse_missing(const Table *table, int quantity) {
  char list[400];
  columns_list(table, list, sizeof list);
  return error_set(table->error, STOKESMG_BAD_INPUT,
                   "it is not clear which columns hold the %s%s%s" NAME_THEM "x=1,y=2,u=3,v=4",
                   quantity < QUANTITY_U ? "position" : "velocity", table->named ? ", among " : "",
                   table->named ? list : "");
}

static bool check_units(const Table *table, int a, int b) {
  const Span one = table->name[a].unit, other = table->name[b].unit;
  return span_is_empty(one) || span_is_empty(other) || span_equals(one, other) ||
         error_set(table->error, STOKESMG_BAD_INPUT,
                   "column %d is in %.*s but column %d in %.*s; the components need one unit",
                   a + 1, SPAN_QUOTED(one), b + 1, SPAN_QUOTED(other));
}

bool columns_check(const Table *table, const Columns *columns) {
  for (int q = 0; q < QUANTITY_COUNT; q++) {
    const int column = columns->of[q];
    if (column == NO_COLUMN && q % 3 < 2)
      return refuse_missing(table, q);
    if (column != NO_COLUMN && !check_units(table, columns->of[q - q % 3], column))
      return false;
    for (int earlier = 0; earlier < q && column != NO_COLUMN; earlier++)
      if (columns->of[earlier] == column)
        return error_set(table->error, STOKESMG_BAD_INPUT, "column %d cannot be both %c and %c",
                         column + 1, QUANTITIES[earlier], QUANTITIES[q]);
  }
  return true;
}
