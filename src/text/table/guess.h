/** @file
 * The columns of a table without a header. */
#ifndef TEXT_TABLE_GUESS_H
#define TEXT_TABLE_GUESS_H

#include "text/table/columns.h"

/** Takes four or five columns as x, y, u and v, and six as x, y, z, u, v and w, unless the values
 * suggest another reading. Warns where there could be one. */
bool guess_columns(const Table *table, WarningSink warnings, Columns *columns);

#endif
