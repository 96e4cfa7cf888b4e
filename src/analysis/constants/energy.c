#include "analysis/constants/energy.h"

#include "kkt/kkt.h"

static bool is_fixed(const Energy *energy, Size point) {
  return energy->fixed && energy->fixed[point];
}

/** A fixed point keeps only its diagonal. */
static void list_entries(const Energy *energy, const Sparse *matrix, double stiffness, double mass,
                         Triplets *list) {
  for (Index i = 0; i < matrix->rows; i++) {
    const Row row = matrix->row[i];
    for (Index j = 0; j < row.length; j++) {
      const Index column = sparse_column(matrix, row, j);
      if (column != i && (is_fixed(energy, i) || is_fixed(energy, column)))
        continue;
      list->row[list->count] = i;
      list->column[list->count] = column;
      list->value[2 * list->count++] = stiffness * sparse_value(matrix, row, j, STIFFNESS) +
                                       mass * sparse_value(matrix, row, j, MASS);
    }
  }
}

bool energy_factor(Pool *pool, const Sparse *matrix, const bool *fixed, double stiffness,
                   double mass, Energy *energy) {
  Pool temporary = {.error = pool->error};
  Triplets list = {.order = matrix->rows};
  Size capacity = 0;
  for (Index i = 0; i < matrix->rows; i++)
    capacity += matrix->row[i].length;
  energy->fixed = fixed;
  energy->b = POOL_NEW(pool, double, 2 * list.order);
  energy->x = POOL_NEW(pool, double, 2 * list.order);
  list.row = POOL_NEW(&temporary, Size, capacity);
  list.column = POOL_NEW(&temporary, Size, capacity);
  list.value = POOL_NEW(&temporary, double, 2 * capacity);
  if (list.value)
    list_entries(energy, matrix, stiffness, mass, &list);
  const bool done = list.value && lu_factor(pool, &list, &energy->lu);
  pool_free(&temporary);
  return done;
}

void energy_solve(const Energy *energy, int width, double *v) {
  for (int c = 0; c < width; c += 2) {
    for (Size k = 0; k < 2 * energy->lu.order; k++)
      energy->b[k] = is_fixed(energy, k / 2) ? 0 : v[width * (k / 2) + c + k % 2];
    lu_solve(&energy->lu, energy->b, energy->x);
    for (Size k = 0; k < 2 * energy->lu.order; k++)
      v[width * (k / 2) + c + k % 2] = energy->x[k];
  }
}
