/** @file
 * From the rows of a table to measurements. */
#ifndef TEXT_TABLE_ROWS_H
#define TEXT_TABLE_ROWS_H

#include "text/table/columns.h"

/** Counts the rows, and keeps the position and velocity of the valid ones, with 0 for a quantity
 * that has no column. Fails if none is valid, or if a cell holds what is no number. */
bool rows_read(Pool *pool, const Table *table, const Columns *columns, WarningSink warnings,
               Measurements *measurements);

#endif
