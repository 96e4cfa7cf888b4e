/** @file
 * What a smoother outside the library can ask of a level. */
#include "kkt/entries.h"
#include "smoother/smoother.h"
#include <stddef.h>

int stokesmg_level_dimension(const stokesmg_level *level) {
  return level ? level->kkt.width / 2 : 0;
}

int64_t stokesmg_level_size(const stokesmg_level *level) {
  return level ? level->kkt.size / 2 : 0;
}

int64_t stokesmg_level_velocities(const stokesmg_level *level) {
  return level ? level->kkt.pressures / 2 : 0;
}

static bool has_entry(const Level *level, int64_t i) {
  return i >= 0 && i < stokesmg_level_size(level);
}

double stokesmg_level_inverse_weight(const stokesmg_level *level, int64_t i) {
  return has_entry(level, i) ? weights_inverse_at(&level->kkt, &level->weights, i) : 0;
}

int64_t stokesmg_level_row(const stokesmg_level *level, int64_t i, int64_t capacity,
                           int64_t *columns, double *values) {
  Entries entries = {.capacity = columns && values ? capacity : 0};
  entries.column = columns;
  entries.value = values;
  if (has_entry(level, i))
    kkt_row_entries(&level->kkt, i, &entries);
  return entries.count;
}

int64_t stokesmg_level_matrix(const stokesmg_level *level, int64_t capacity, int64_t *starts,
                              int64_t *columns, double *values) {
  int64_t count = 0;
  for (int64_t i = 0; i < stokesmg_level_size(level); i++) {
    const bool has_room = columns && values && count < capacity;
    if (starts)
      starts[i] = count;
    count += stokesmg_level_row(level, i, capacity - count, has_room ? columns + count : NULL,
                                has_room ? values + 2 * count : NULL);
  }
  if (starts)
    starts[stokesmg_level_size(level)] = count;
  return count;
}

static bool are_apart(const Level *level, const double *x, const double *y) {
  return level && x && y && x != y;
}

stokesmg_status stokesmg_level_apply(const stokesmg_level *level, int adjoint, const double *x,
                                     double *y) {
  if (!are_apart(level, x, y))
    return STOKESMG_BAD_INPUT;
  if (adjoint)
    kkt_apply_adjoint(&level->kkt, x, y);
  else
    kkt_apply(&level->kkt, x, y);
  return STOKESMG_OK;
}

stokesmg_status stokesmg_level_residual(const stokesmg_level *level, const double *b,
                                        const double *x, double *r) {
  if (!are_apart(level, x, r) || !are_apart(level, b, r))
    return STOKESMG_BAD_INPUT;
  kkt_residual(&level->kkt, b, x, r);
  return STOKESMG_OK;
}
