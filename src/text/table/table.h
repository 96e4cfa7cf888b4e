/** @file
 * A table of numbers: its separator, the names of its columns, and its rows. */
#ifndef TEXT_TABLE_TABLE_H
#define TEXT_TABLE_TABLE_H

#include "base/pool.h"
#include "text/table/cells.h"
#include "text/table/names.h"

/** A position and a velocity in 2D. */
#define FEWEST_COLUMNS 4

/** What the head of a file says about the rest. */
typedef struct {
  Error *error;
  Span text; /**< The whole file. */
  Span body; /**< What follows the header. */
  char separator;
  int width;           /**< The number of columns. */
  int named;           /**< How many of them the header names; 0 if there is none. */
  bool zero_is_masked; /**< DaVis writes the zero vector where it has none. */
  ColumnName name[COLUMN_LIMIT];
} Table;

/** The number of the line that holds a place of the text. */
size_t table_line(const Table *table, const char *place);

/** Refuses the file, naming the line of `place`. Always returns false. */
bool table_fail(const Table *table, const char *place, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/** Whether a line is a comment, or one of Tecplot's `KEY=value` lines. */
bool table_is_remark(const Table *table, Span line);

/** Takes the next line off `rest` that is no remark and has a cell that is not empty. */
bool table_next_row(const Table *table, Span *rest, Cells *cells);

/** Takes these cells as the names of the columns. */
void table_set_names(Table *table, const Cells *cells);

#endif
