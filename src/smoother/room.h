/** @file
 * The memory that a smoother keeps on a level. */
#ifndef SMOOTHER_ROOM_H
#define SMOOTHER_ROOM_H

#include "smoother/radius.h"

/** Gives a level `count` doubles of `data`. */
/*@ requires can_prepare(pool, level);
    assigns ALLOCATION(pool), level->data;
    ensures level: level_ok(level);
    ensures space: can_fill_noise(level);
    ensures room: \result ==> is_work(level, level->data, count) && NEW(level->data); */
static inline bool room_for_data(Pool *pool, Level *level, Size count) {
  level->data = POOL_NEW(pool, double, count);
  //@ assert level->space.topology != \null ==> numbering_ok(&level->space.nodes);
  //@ assert level->space.topology != \null ==> numbering_ok(&level->space.vertices);
  return level->data != NULL;
}

#endif
