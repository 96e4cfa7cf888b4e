/** @file
 * Which columns of a table hold the positions, the velocities and the flags. */
#ifndef TEXT_TABLE_COLUMNS_H
#define TEXT_TABLE_COLUMNS_H

#include "text/measurements.h"
#include "text/table/table.h"

/** Stands for the column of a quantity that has none. */
#define NO_COLUMN (-1)

/** The quantities, by their letters: the position, then the velocity. */
#define QUANTITIES "xyzuvw"
enum { QUANTITY_X, QUANTITY_Y, QUANTITY_Z, QUANTITY_U, QUANTITY_V, QUANTITY_W, QUANTITY_COUNT };

/** How an error ends that the user can mend by naming the columns. */
#define NAME_THEM "; say what the columns are, as in --data-columns "

/** The columns that are taken, counted from 0. */
typedef struct {
  int of[QUANTITY_COUNT];
  int flag_count;
  int flag[FLAG_LIMIT];
  Content flag_content[FLAG_LIMIT];
  bool flags_chosen; /**< Whether the user has said which they are. */
} Columns;

/** Adds a column that says whether a row is valid. */
bool columns_add_flag(const Table *table, Columns *columns, int column, Content content);

/** Fills in from the header what has not been chosen yet. */
bool columns_from_names(const Table *table, Columns *columns);

/** Refuses a choice that lacks a quantity, takes a column twice, or mixes units. */
bool columns_check(const Table *table, const Columns *columns);

/** Writes the names of the columns as a list for a message. */
void columns_list(const Table *table, char *list, size_t capacity);

#endif
