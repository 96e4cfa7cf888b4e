/** @file
 * Finds the separator, the header and the first row of a table from the lines at its start. */
#ifndef TEXT_TABLE_LAYOUT_H
#define TEXT_TABLE_LAYOUT_H

#include "text/table/table.h"

/** Describes the table in `text`, which must outlive the result. NULL on failure. */
Table *layout_find(Pool *pool, Span text);

#endif
