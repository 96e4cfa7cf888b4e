/** @file
 * A proved check that the threads of a sweep keep out of each other's way. */
#ifndef LINALG_SCHEDULE_CHECK_H
#define LINALG_SCHEDULE_CHECK_H

#include "linalg/schedule.h"

#ifdef __FRAMAC__
#include "verify/linalg/schedule_check.acsl"
#endif

/** Whether the schedule names only blocks of the matrix, and no block writes to a column that
 * another of its colour has. `writer` is room for a byte for each column. */
/*@ requires objects: sparse_ok(matrix) && \valid_read(schedule);
    requires room: \valid(writer + (0 .. matrix->columns - 1));
    assigns writer[0 .. matrix->columns - 1];
    ensures math: \result ==> is_free_of_races(matrix, writes, schedule); */
bool schedule_is_safe(const Sparse *matrix, Writes writes, const Schedule *schedule,
                      uint8_t *writer);

/** The same, with an error in the pool if it is not so. It keeps nothing in the pool. */
/*@ requires pool_ok(pool) && sparse_ok(matrix) && \valid_read(schedule);
    assigns ALLOCATION(pool);
    ensures math: \result ==> is_free_of_races(matrix, writes, schedule); */
bool schedule_check(Pool *pool, const Sparse *matrix, Writes writes, const Schedule *schedule);

#endif
