#include "text/table/guess.h"

#include <math.h>
#include <string.h>

/** No program's flags are larger. */
enum { LARGEST_FLAG = 3 };

/** What the rows without a gap show. Steps are from one such row to the next. */
typedef struct {
  Index steps;
  Index counting, resting; /**< Steps in which the first column grows by 1, or stays. */
  Index last_changes;      /**< Those in which the last column changes. */
  Index last_real;         /**< Rows in which it is no small integer. */
  Index planar, spatial;   /**< Steps along a line of a grid in 2D, or in 3D. */
} Evidence;

static void weigh_step(const double *before, const double *now, int last, Evidence *evidence) {
  const int same = (before[0] == now[0]) + (before[1] == now[1]);
  evidence->steps++;
  evidence->counting += now[0] == before[0] + 1;
  evidence->resting += now[0] == before[0];
  evidence->last_changes += now[last] != before[last];
  evidence->planar += same == 1 && before[2] != now[2];
  evidence->spatial += same + (before[2] == now[2]) == 2 && before[3] != now[3];
}

static Evidence gather(const Table *table) {
  const int last = table->width - 1;
  Evidence evidence = {0};
  double before[QUANTITY_COUNT] = {NAN}, now[QUANTITY_COUNT] = {0};
  Cells cells;
  for (Span rest = table->body; table_next_row(table, &rest, &cells);) {
    bool whole = true;
    for (int i = 0; i <= last; i++)
      whole &= cell_read(cells_at(&cells, i), &now[i]) == CELL_NUMBER;
    if (!whole)
      continue;
    evidence.last_real += fabs(now[last]) > LARGEST_FLAG || now[last] != floor(now[last]);
    if (!isnan(before[0]))
      weigh_step(before, now, last, &evidence);
    memcpy(before, now, sizeof now);
  }
  return evidence;
}

/** Why five or six columns may not be what they usually are, or NULL. */
static const char *find_doubt(const Table *table) {
  const Evidence seen = gather(table);
  if (seen.steps > 1 && (seen.counting == seen.steps || seen.resting == seen.steps))
    return "the first may be a row number or a time" NAME_THEM "-,x,y,u,v";
  if (table->width == QUANTITY_COUNT &&
      (seen.planar > seen.steps / 2 + seen.spatial || (seen.last_real == 0 && seen.last_changes)))
    return "they may be x, y, z, u, v, w, or x, y, u, v and two more" NAME_THEM
           "x,y,z,u,v,w or x,y,u,v,-,mask";
  if (seen.last_real == 0 && seen.last_changes > 0)
    return "the last is a flag, which may mark the valid rows or the others" NAME_THEM
           "x,y,u,v,valid or x,y,u,v,mask (0 is valid) or x,y,u,v,type (PIVlab)";
  return NULL;
}

bool guess_columns(const Table *table, WarningSink warnings, Columns *columns) {
  const char *doubt = NULL;
  if (table->width > QUANTITY_COUNT)
    doubt = "there is no usual order for so many" NAME_THEM "x,y,u,v,-,mask";
  else if (table->width > FEWEST_COLUMNS)
    doubt = find_doubt(table);
  if (doubt)
    return error_set(table->error, STOKESMG_BAD_INPUT,
                     "the %d columns have no header and are ambiguous: %s", table->width, doubt);
  const bool spatial = table->width == QUANTITY_COUNT;
  *columns = spatial ? (Columns){.of = {0, 1, 2, 3, 4, 5}}
                     : (Columns){.of = {0, 1, NO_COLUMN, 2, 3, NO_COLUMN}};
  if (table->width > FEWEST_COLUMNS)
    warning_send(warnings,
                 "the data have no header, so their %d columns are taken as %s; --data-columns "
                 "names them otherwise",
                 table->width, spatial ? "x, y, z, u, v, w" : "x, y, u, v and one to pass over");
  return true;
}
