/** @file
 * Colour by colour, each block marks the columns that it writes to with its place in the schedule.
 * Then no block may find the mark of another. */
#include "linalg/schedule_check.h"

/*@ requires \valid_read(schedule) && blocks <= BLOCK_LIMIT;
    assigns \nothing;
    ensures \result ==> order_ok(schedule, blocks); */
static bool is_order(const Schedule *schedule, int blocks) {
  const int colours = schedule->colour_count;
  if (colours < 0 || colours > blocks || schedule->start[colours] > blocks)
    return false;
  const int placed = schedule->start[colours];
  /*@ loop invariant 0 <= c <= colours + 1 && starts_within(schedule, c - 1, placed);
      loop assigns c;
      loop variant colours - c; */
  for (int c = 0; c <= colours; c++)
    if (schedule->start[c] < 0 || schedule->start[c] > placed)
      return false;
  /*@ loop invariant 0 <= place && blocks_below(schedule, place, blocks);
      loop assigns place;
      loop variant placed - place; */
  for (int place = 0; place < placed; place++)
    if (schedule->block[place] < 0 || schedule->block[place] >= blocks)
      return false;
  return true;
}

/*@ requires can_check(matrix, schedule, colour, writer) && is_among(place, colour);
    assigns writer[0 .. matrix->columns - 1];
    ensures kept: keeps_marks{Pre, Post}(writer, colour);
    ensures marked: \forall integer i, j; has_entry(matrix, schedule, place, i, j) ==>
      is_marked(matrix, writes, i, j, colour, writer); */
static void mark(const Sparse *matrix, Writes writes, const Schedule *schedule, int place,
                 uint8_t *writer) /*@ ghost (Range colour) */ {
  const Range rows = block_range(matrix->rows, schedule->block[place]);
  /*@ loop invariant rows.begin <= i <= rows.end && keeps_marks{Pre, Here}(writer, colour);
      loop invariant \forall integer k, l; k < i && has_entry(matrix, schedule, place, k, l) ==>
        is_marked(matrix, writes, k, l, colour, writer);
      loop assigns i, writer[0 .. matrix->columns - 1];
      loop variant rows.end - i; */
  for (Index i = rows.begin; i < rows.end; i++) {
    const Row row = matrix->row[i];
    /*@ loop invariant 0 <= j <= row.length && keeps_marks{LoopEntry, Here}(writer, colour);
        loop invariant \forall integer l; 0 <= l < j && is_written(writes, l) ==>
          is_among(writer[column_at(matrix, i, l)], colour);
        loop assigns j, writer[0 .. matrix->columns - 1];
        loop variant row.length - j; */
    for (Index j = 0; j < row.length; j++)
      if (j == 0 || writes == WRITES_COLUMNS)
        writer[sparse_column(matrix, row, j)] = (uint8_t)place;
  }
}

/*@ requires can_check(matrix, schedule, colour, writer) && is_among(place, colour);
    assigns \nothing;
    ensures \result ==> \forall integer i, j; has_entry(matrix, schedule, place, i, j) ==>
      is_own(matrix, place, i, j, colour, writer); */
static bool finds_own_marks(const Sparse *matrix, const Schedule *schedule, Range colour, int place,
                            const uint8_t *writer) {
  const Range rows = block_range(matrix->rows, schedule->block[place]);
  /*@ loop invariant rows.begin <= i <= rows.end;
      loop invariant \forall integer k, l; k < i && has_entry(matrix, schedule, place, k, l) ==>
        is_own(matrix, place, k, l, colour, writer);
      loop assigns i;
      loop variant rows.end - i; */
  for (Index i = rows.begin; i < rows.end; i++) {
    const Row row = matrix->row[i];
    /*@ loop invariant 0 <= j <= row.length;
        loop invariant \forall integer l; 0 <= l < j ==> is_own(matrix, place, i, l, colour, writer);
        loop assigns j;
        loop variant row.length - j; */
    for (Index j = 0; j < row.length; j++) {
      const int found = writer[sparse_column(matrix, row, j)];
      if (colour.begin <= found && found < colour.end && found != place)
        return false;
    }
  }
  return true;
}

/*@ requires can_check(matrix, schedule, colour, writer);
    assigns writer[0 .. matrix->columns - 1];
    ensures \result ==> are_independent(matrix, writes, schedule, colour.begin, colour.end); */
static bool is_colour_safe(const Sparse *matrix, Writes writes, const Schedule *schedule,
                           Range colour, uint8_t *writer) {
  /*@ loop invariant colour.begin <= place;
      loop invariant \forall integer p, i, j; colour.begin <= p < place &&
        has_entry(matrix, schedule, p, i, j) ==> is_marked(matrix, writes, i, j, colour, writer);
      loop assigns place, writer[0 .. matrix->columns - 1];
      loop variant colour.end - place; */
  for (int place = colour.begin; place < colour.end; place++)
    mark(matrix, writes, schedule, place, writer) /*@ ghost (colour) */;
  /*@ loop invariant colour.begin <= place;
      loop invariant \forall integer p, i, j; colour.begin <= p < place &&
        has_entry(matrix, schedule, p, i, j) ==> is_own(matrix, p, i, j, colour, writer);
      loop assigns place;
      loop variant colour.end - place; */
  for (int place = colour.begin; place < colour.end; place++)
    if (!finds_own_marks(matrix, schedule, colour, place, writer))
      return false;
  return true;
}

bool schedule_is_safe(const Sparse *matrix, Writes writes, const Schedule *schedule,
                      uint8_t *writer) {
  if (!is_order(schedule, block_count(matrix->rows)))
    return false;
  /*@ loop invariant 0 <= column;
      loop assigns column, writer[0 .. matrix->columns - 1];
      loop variant matrix->columns - column; */
  for (Index column = 0; column < matrix->columns; column++)
    writer[column] = BLOCK_LIMIT; // No place.
  /*@ loop invariant 0 <= c;
      loop invariant \forall integer d; 0 <= d < c ==>
        are_independent(matrix, writes, schedule, schedule->start[d], schedule->start[d + 1]);
      loop assigns c, writer[0 .. matrix->columns - 1];
      loop variant schedule->colour_count - c; */
  for (int c = 0; c < schedule->colour_count; c++)
    if (!is_colour_safe(matrix, writes, schedule,
                        (Range){schedule->start[c], schedule->start[c + 1]}, writer))
      return false;
  return true;
}

bool schedule_check(Pool *pool, const Sparse *matrix, Writes writes, const Schedule *schedule) {
  Pool temporary = {.error = pool->error};
  uint8_t *writer = POOL_NEW(&temporary, uint8_t, matrix->columns);
  const bool safe = writer && (schedule_is_safe(matrix, writes, schedule, writer) ||
                               error_set(pool->error, STOKESMG_FAILED,
                                         "the threads of a sweep would get in each other's way"));
  pool_free(&temporary);
  return safe;
}
