#include "analysis/probe.h"

#include "linalg/vector.h"
#include "solver/memory.h"

/** The cost of all the columns is forecast from at least this many steps. */
enum { SAMPLE = 64 };

/** A column on its way into the probe. */
typedef struct {
  Size pieces;
  double *value;  /**< Padded with zeros to whole pieces. */
  double *square; /**< The squared length of each piece. */
  double drop;    /**< A piece shorter than this multiple of the column goes. */
} Draft;

static bool store_column(Pool *pool, const Draft *draft, ProbeColumn *column) {
  double least = 0;
  Size kept = 0;
  for (Size k = 0; k < draft->pieces; k++) {
    draft->square[k] = real_dot(PIECE, draft->value + PIECE * k, draft->value + PIECE * k);
    least += draft->drop * draft->drop * draft->square[k];
  }
  for (Size k = 0; k < draft->pieces; k++)
    kept += draft->square[k] > least;
  column->place = POOL_NEW(pool, Index, kept);
  column->value = POOL_NEW(pool, float, kept *PIECE);
  for (Size k = 0; column->value && column->pieces < kept; k++)
    if (draft->square[k] > least) {
      for (int i = 0; i < PIECE; i++)
        column->value[(Size)PIECE * column->pieces + i] = (float)draft->value[PIECE * k + i];
      column->place[column->pieces++] = (Index)k;
    }
  return column->value != NULL;
}

static Gap take_columns(const Stepper *stepper, Direction direction, const Draft *draft,
                        const Probe *probe) {
  const Study *study = stepper->study;
  const double seconds = effort_seconds(&study->effort);
  const double room = memory_available() / 4 / (PIECE * sizeof(float));
  double pieces = 0;
  int taken = 0;
  for (Size k = 0; k < study->size; k += probe->stride) {
    ProbeColumn *column = &probe->column[k / probe->stride];
    if (!(study->root[k] > 0))
      continue;
    vector_zero(study->size, draft->value);
    draft->value[k] = 1;
    stepper_solve(stepper, direction, 1, draft->value);
    if (!store_column(study->pool, draft, column))
      return GAP_MEMORY;
    pieces += column->pieces;
    const double left = effort_seconds(&study->effort);
    const double to_come = ++taken < SAMPLE ? 0 : (double)(study->size - k) / (double)(k + 1);
    if (pieces * (1 + to_come) > room)
      return GAP_MEMORY;
    if (left <= 0 || (seconds - left) * to_come > left)
      return GAP_TIME;
  }
  return GAP_NONE;
}

Gap probe_take(const Stepper *stepper, Direction direction, Probe *probe) {
  const Study *study = stepper->study;
  Draft draft = {(study->size + PIECE - 1) / PIECE, .drop = fmin(study->effort.tolerance, 5e-3)};
  probe->stride = stepper_is_complex_linear(stepper, direction) ? 2 : 1;
  probe->size = study->size;
  probe->column = POOL_NEW(study->pool, ProbeColumn, study->size / probe->stride);
  probe->plain = POOL_NEW(study->pool, float, draft.pieces *PIECE);
  probe->turned = POOL_NEW(study->pool, float, draft.pieces *PIECE);
  draft.value = POOL_NEW(study->pool, double, draft.pieces *PIECE);
  draft.square = POOL_NEW(study->pool, double, draft.pieces);
  return draft.square ? take_columns(stepper, direction, &draft, probe) : GAP_MEMORY;
}

/** The Hermitian product of a column with y. Each half of a piece has its own sums. */
VECTORISED static Complex column_product(const Probe *probe, const ProbeColumn *column) {
  enum { HALF = PIECE / 2 };
  float re[2][HALF] = {{0}};
  float im[2][HALF] = {{0}};
  for (Size k = 0; k < column->pieces; k++) {
    const float *value = column->value + PIECE * k;
    const float *plain = probe->plain + (Size)PIECE * column->place[k];
    const float *turned = probe->turned + (Size)PIECE * column->place[k];
    SIMD
    for (int i = 0; i < HALF; i++) {
      re[0][i] += value[i] * plain[i];
      im[0][i] += value[i] * turned[i];
      re[1][i] += value[HALF + i] * plain[HALF + i];
      im[1][i] += value[HALF + i] * turned[HALF + i];
    }
  }
  Complex sum = {0, 0};
  for (int i = 0; i < HALF; i++)
    sum = (Complex){sum.re + (re[0][i] + re[1][i]), sum.im + (im[0][i] + im[1][i])};
  return sum;
}

void probe_apply_adjoint(const Probe *probe, const double *y, double *x) {
  const double length = real_norm(probe->size, y);
  const double scale = length > 0 ? 1 / length : 0; // Single precision has little range.
  for (Size k = 0; k < probe->size; k += 2) {
    probe->plain[k] = (float)(scale * y[k]);
    probe->plain[k + 1] = (float)(scale * y[k + 1]);
    probe->turned[k] = probe->plain[k + 1];
    probe->turned[k + 1] = -probe->plain[k];
  }
  PARALLEL_FOR(probe->size > PARALLEL_ROWS)
  for (Size k = 0; k < probe->size; k += probe->stride) {
    const Complex product = column_product(probe, &probe->column[k / probe->stride]);
    x[k] = length * product.re;
    if (probe->stride == 2)
      x[k + 1] = length * product.im;
  }
}
