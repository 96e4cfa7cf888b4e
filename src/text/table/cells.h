/** @file
 * The lines of a table, their cells, and what a cell holds. */
#ifndef TEXT_TABLE_CELLS_H
#define TEXT_TABLE_CELLS_H

#include "text/span.h"

/** The most columns that a table may have. */
#define COLUMN_LIMIT 1000

/** The cells of a line, without quotes and blanks around them. */
typedef struct {
  int count; /**< Up to the last that is not empty, or to COLUMN_LIMIT + 1. */
  Span cell[COLUMN_LIMIT + 1];
} Cells;

/** What a cell holds. */
typedef enum {
  CELL_EMPTY,
  CELL_MISSING, /**< NaN, n/a, a spreadsheet's error, or the like. */
  CELL_NUMBER,
  CELL_TEXT
} CellKind;

/** Takes the next line that is not blank off `rest`, or returns false. Quotes may hold line ends. */
bool cells_next_line(Span *rest, Span *line);

/** Cuts a line at a separator. A blank stands for any run of white space, but a unit in brackets
 * stays with its name; `]` cuts after each unit. */
void cells_split(Span line, char separator, Cells *cells);

/** The cell of a column, which is empty past the end of the line. */
Span cells_at(const Cells *cells, int column);

/** Reads a number with a decimal point or comma. The value of anything else is NaN. */
CellKind cell_read(Span cell, double *value);

/** How many cells are of a kind. */
int cells_count(const Cells *cells, CellKind kind);

#endif
