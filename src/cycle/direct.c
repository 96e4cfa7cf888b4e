#include "cycle/direct.h"

#include "kkt/entries.h"
#include "kkt/rows.h"
#include "linalg/vector.h"

#include <math.h>

#define EPSILON 1e-9

static void compute_scale(const Kkt *kkt, const Weights *weights, double *scale) {
  for (Size i = 0; i < kkt->size / 2; i++)
    scale[i] = sqrt(weights_inverse_at(kkt, weights, i));
}

/** Epsilon has the phase of the Schur complement. Where stiffness or mass dominates, one part of z
 * is tiny, and another phase would leak the other part into it. */
static Complex choose_epsilon(const Kkt *kkt) {
  const Complex diagonal = kkt_diagonal(kkt, 0);
  const double size = diagonal.re + diagonal.im;
  return size > 0 ? (Complex){EPSILON * (diagonal.re / size), -EPSILON * (diagonal.im / size)}
                  : (Complex){EPSILON, 0};
}

/** What is no unknown gets the equation x = 0. */
static void append_row(const Kkt *kkt, const double *scale, Size i, Size *row, Entries *entries) {
  const Size first = entries->count;
  const Complex epsilon = choose_epsilon(kkt);
  kkt_row_entries(kkt, i, entries);
  for (Size k = first; k < entries->count && k < entries->capacity; k++) {
    entries->value[2 * k] *= scale[i] * scale[entries->column[k]];
    entries->value[2 * k + 1] *= scale[i] * scale[entries->column[k]];
  }
  if (!(scale[i] > 0) || i >= kkt->pressures / 2)
    entries_append(entries, i,
                   scale[i] > 0 ? (Complex){-epsilon.re, -epsilon.im} : (Complex){1, 0});
  for (Size k = first; row && k < entries->count && k < entries->capacity; k++)
    row[k] = i;
}

/** Stores as many entries as the matrix has room for, and returns how many there are. */
static Size list_entries(const Kkt *kkt, const double *scale, const Triplets *matrix) {
  Entries entries = {matrix->count, 0, matrix->column, matrix->value};
  for (Size i = 0; i < matrix->order; i++)
    append_row(kkt, scale, i, matrix->row, &entries);
  return entries.count;
}

/** Whether the constants on closed pieces are known to be the only null vectors, here and on the
 * finer levels. An outflow may be too narrow to have a free node on this level. */
static bool has_plain_null_space(const Domain *domain) {
  for (Index piece = 0; piece < domain->piece_count; piece++)
    if (domain->has_outflow[piece])
      return false;
  return domain->exposed_cells == 0;
}

bool direct_build(Pool *pool, const Domain *domain, const Kkt *kkt, const Weights *weights,
                  Direct *direct) {
  Pool temporary = {.error = pool->error};
  Triplets matrix = {.order = kkt->size / 2};
  direct->passes = has_plain_null_space(domain) ? 1 : 3;
  direct->scale = POOL_NEW(pool, double, matrix.order);
  direct->work = POOL_NEW(pool, double, kkt->size);
  if (!direct->work)
    return false;
  compute_scale(kkt, weights, direct->scale);
  matrix.count = list_entries(kkt, direct->scale, &matrix);
  matrix.row = POOL_NEW(&temporary, Size, matrix.count);
  matrix.column = POOL_NEW(&temporary, Size, matrix.count);
  matrix.value = POOL_NEW(&temporary, double, 2 * matrix.count);
  if (matrix.value)
    list_entries(kkt, direct->scale, &matrix);
  const bool done = matrix.value && lu_factor(pool, &matrix, &direct->lu);
  pool_free(&temporary);
  return done;
}

/* A part of r along a null vector would come back multiplied by -1 / epsilon. So that part is
 * epsilon times the computed pressure, and a pass that adds it to r takes out all but 1e-7 of it. */
void direct_add_solution(const Direct *direct, const Kkt *kkt, double *r, double *x) {
  for (Size k = 0; k < kkt->size; k++)
    r[k] *= direct->scale[k / 2];
  lu_solve(&direct->lu, r, direct->work);
  for (int pass = 1; pass < direct->passes; pass++) {
    vector_add(kkt->size - kkt->pressures, choose_epsilon(kkt), direct->work + kkt->pressures,
               r + kkt->pressures);
    lu_solve(&direct->lu, r, direct->work);
  }
  for (Size k = 0; k < kkt->size; k++)
    x[k] += direct->scale[k / 2] * direct->work[k];
}
