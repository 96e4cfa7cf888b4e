#include "analysis/probe.h"

#include "linalg/vector.h"
#include "solver/memory.h"

/** Entries below this multiple of their column's length are dropped. */
#define DROP 1e-4

/** The cost of all the columns is forecast from at least this many steps. */
enum { SAMPLE = 64 };

static bool is_kept(const double *y, Size row, double least_square) {
  return y[2 * row] * y[2 * row] + y[2 * row + 1] * y[2 * row + 1] > least_square;
}

static bool store_column(Pool *pool, Size size, const double *y, ProbeColumn *column) {
  const double least_square = DROP * DROP * real_dot(size, y, y);
  Size length = 0;
  for (Size row = 0; row < size / 2; row++)
    length += is_kept(y, row, least_square);
  column->entry = POOL_NEW(pool, ProbeEntry, length);
  for (Size row = 0; column->entry && column->length < length; row++)
    if (is_kept(y, row, least_square))
      column->entry[column->length++] =
          (ProbeEntry){(Index)row, (float)y[2 * row], (float)y[2 * row + 1]};
  return column->entry != NULL;
}

Gap probe_take(const Stepper *stepper, Direction direction, Probe *probe) {
  const Study *study = stepper->study;
  const double seconds = effort_seconds(&study->effort);
  const double room = memory_available() / 4 / sizeof(ProbeEntry);
  double entries = 0;
  int taken = 0;
  probe->stride = stepper_is_complex_linear(stepper, direction) ? 2 : 1;
  probe->count = study->size / probe->stride;
  probe->column = POOL_NEW(study->pool, ProbeColumn, probe->count);
  for (Size j = 0; probe->column && j < probe->count; j++) {
    if (!(study->root[j * probe->stride] > 0))
      continue;
    vector_zero(study->size, stepper->u);
    stepper->u[j * probe->stride] = 1;
    stepper_solve(stepper, direction, 1, stepper->u);
    if (!store_column(study->pool, study->size, stepper->u, &probe->column[j]))
      return GAP_MEMORY;
    entries += probe->column[j].length;
    const double left = effort_seconds(&study->effort);
    const double to_come = ++taken < SAMPLE ? 0 : (double)(probe->count - j) / (double)(j + 1);
    if (entries * (1 + to_come) > room)
      return GAP_MEMORY;
    if (left <= 0 || (seconds - left) * to_come > left)
      return GAP_TIME;
  }
  return probe->column ? GAP_NONE : GAP_MEMORY;
}

void probe_apply_adjoint(const Probe *probe, const double *y, double *x) {
  PARALLEL_FOR(probe->count > PARALLEL_ROWS)
  for (Size j = 0; j < probe->count; j++) {
    const ProbeColumn column = probe->column[j];
    double by_re[2] = {0, 0};
    double by_im[2] = {0, 0};
    for (Index k = 0; k < column.length; k++) {
      const ProbeEntry entry = column.entry[k];
      SIMD
      for (int part = 0; part < 2; part++) {
        by_re[part] += entry.re * y[2 * (Size)entry.row + part];
        by_im[part] += entry.im * y[2 * (Size)entry.row + part];
      }
    }
    x[j * probe->stride] = by_re[0] + by_im[1];
    if (probe->stride == 2)
      x[2 * j + 1] = by_re[1] - by_im[0];
  }
}
