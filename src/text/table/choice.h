/** @file
 * The value of `--data-columns`. */
#ifndef TEXT_TABLE_CHOICE_H
#define TEXT_TABLE_CHOICE_H

#include "text/table/columns.h"

/** Takes the columns that the user chose, and the others from the header. The choice is
 * - what each column is, in the order of the file: `-,x,y,u,v,mask`;
 * - columns by name or number for some quantities: `u=Vx,v=4,mask=none`; or
 * - the columns of x, y, u and v, or of all six: `1,2,5,6`. */
bool choice_apply(const Table *table, const char *choice, Columns *columns);

#endif
