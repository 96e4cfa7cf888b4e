#include "text/table/programs.h"

#include <string.h>

/** Lists the texts in quotes. */
static void list_quoted(Span line, Cells *cells) {
  for (cells->count = 0; cells->count < COLUMN_LIMIT; cells->count++) {
    const char *open = span_find(line, '"');
    const char *close = open < line.end ? span_find((Span){open + 1, line.end}, '"') : line.end;
    if (close == line.end)
      return;
    cells->cell[cells->count] = (Span){open + 1, close};
    line.at = close + 1;
  }
}

/* DaVis 10 names the columns; earlier versions give a label and a unit for x, y and the vectors:
 *   #DaVis 10.x 2C vector field 4 545 740 "x [mm]";"y [mm]";"Vx [m/s]";"Vy [m/s]"
 *   #DaVis 8.1.6 2D-vector 32 64 64 "position" "mm" "position" "mm" "velocity" "m/s" */
bool programs_read_davis(Table *table, Span head) {
  static const char *const ORDER[] = {[4] = "x y u v", [5] = "x y u v w", [6] = "x y z u v w"};
  Span rest = {span_search(head, "#DaVis "), table->text.end}, line;
  if (rest.at == head.end || !cells_next_line(&rest, &line) ||
      span_search(line, "vector") == line.end)
    return false;
  table->body = rest;
  table->zero_is_masked = true;
  Cells quoted, names;
  list_quoted(line, &quoted);
  if (span_search(line, "D-vector") == line.end || table->width > 6) {
    quoted.count = quoted.count == table->width ? quoted.count : 0;
    table_set_names(table, &quoted);
    return true;
  }
  cells_split(span_of(ORDER[table->width]), ' ', &names);
  table_set_names(table, &names);
  for (int i = 0; i < table->width && quoted.count >= 6; i++)
    table->name[i].unit =
        quoted.cell[table->name[i].content == HOLDS_POSITION ? 1 : quoted.count - 1];
  return true;
}

/** What follows `key =`, where the key is a word of its own; empty if there is none. */
static Span value_of(Span head, const char *key) {
  for (Span rest = head; (rest.at = span_search(rest, key)) < rest.end; rest.at++) {
    const Span after = span_trim((Span){rest.at + strlen(key), rest.end});
    if (span_starts(after, "=") && (rest.at == head.at || !char_is_letter(rest.at[-1])))
      return span_trim((Span){after.at + 1, after.end});
  }
  return (Span){head.end, head.end};
}

/** Takes the next variable off the list, which ends at a keyword, a number or a comment. */
static bool take_variable(Span *list, Span *name) {
  for (*list = span_trim(*list); span_starts(*list, ","); *list = span_trim(*list))
    list->at++;
  if (span_starts(*list, "\"") || span_starts(*list, "'")) {
    *name = (Span){list->at + 1, span_find((Span){list->at + 1, list->end}, *list->at)};
    list->at = name->end + (name->end < list->end);
    return true;
  }
  *name = (Span){list->at, list->at};
  while (name->end < list->end && !char_is_space(*name->end) && !strchr(",=", *name->end))
    name->end++;
  list->at = name->end;
  return !span_is_empty(*name) && char_is_letter(*name->at) &&
         !span_starts(span_trim(*list), "=") &&
         !span_is_among(*name, "zone datasetauxdata varauxdata text geometry");
}

bool programs_read_tecplot(Table *table, Span head) {
  Span list = value_of(head, "VARIABLES");
  Cells names = {0};
  while (names.count < COLUMN_LIMIT && take_variable(&list, &names.cell[names.count]))
    names.count++;
  if (names.count < FEWEST_COLUMNS)
    return false;
  table->width = names.count;
  table_set_names(table, &names);
  bool has_flag = false;
  for (int i = 0; i < table->width; i++)
    has_flag |= table->name[i].content >= HOLDS_VALID;
  table->zero_is_masked = !has_flag && span_starts(value_of(head, "T"), "\"Frame "); // DaVis's.
  return true;
}

bool programs_check_zone(const Table *table, Span head) {
  if (span_is_empty(value_of(head, "VARIABLES")))
    return true;
  const Span format = value_of(head, "F"), packing = value_of(head, "DATAPACKING");
  if (span_starts(format, "FE") || span_starts(value_of(head, "ZONETYPE"), "FE"))
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "the Tecplot zone holds finite elements; save its points as a table");
  return (!span_starts(format, "BLOCK") && !span_starts(packing, "BLOCK")) ||
         error_set(table->error, STOKESMG_BAD_INPUT,
                   "the Tecplot zone is in BLOCK format; save it in POINT format");
}
