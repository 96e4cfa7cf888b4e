#include "cycle/direct.h"

#include "kkt/entries.h"
#include "kkt/rows.h"
#include "linalg/vector.h"

#include <math.h>

#ifdef __FRAMAC__
#include "verify/cycle/collect.acsl"
#endif

#define EPSILON 1e-9

/*@ requires weights_ok(kkt, weights) && nonnegative(weights->inverse, points_of(kkt));
    requires writable(scale, kkt->size / 2) && apart(scale, weights->inverse);
    assigns scale[0 .. kkt->size / 2 - 1]; */
static void compute_scale(const Kkt *kkt, const Weights *weights, double *scale) {
  /*@ loop invariant 0 <= i <= kkt->size / 2;
      loop assigns i, scale[0 .. kkt->size / 2 - 1];
      loop variant kkt->size / 2 - i; */
  for (Size i = 0; i < kkt->size / 2; i++)
    scale[i] = sqrt(weights_inverse_at(kkt, weights, i));
}

/** Epsilon has the phase of the Schur complement. Where stiffness or mass dominates, one part of z
 * is tiny, and another phase would leak the other part into it. */
/*@ requires kkt_ok(kkt) && kkt->nodes > 0;
    assigns \nothing; */
static Complex choose_epsilon(const Kkt *kkt) {
  const Complex diagonal = kkt_diagonal(kkt, 0);
  const double size = diagonal.re + diagonal.im;
  return size > 0 ? (Complex){EPSILON * (diagonal.re / size), -EPSILON * (diagonal.im / size)}
                  : (Complex){EPSILON, 0};
}

/** Scales the entries from `first` on by `factor`, and by the scale of their column. */
/*@ requires entries_ok(entries) && first >= 0 && can_scale(entries, first, scale);
    assigns entries->value[0 .. INT64_MAX]; */
static void scale_entries(const Entries *entries, Size first, double factor, const double *scale) {
  /*@ loop invariant first <= k;
      loop assigns k, entries->value[0 .. INT64_MAX];
      loop variant entries->count - k; */
  for (Size k = first; k < entries->count && k < entries->capacity; k++) {
    entries->value[2 * k] *= factor * scale[entries->column[k]];
    entries->value[2 * k + 1] *= factor * scale[entries->column[k]];
  }
}

/** What is no unknown gets the equation x = 0. */
/*@ requires can_collect(kkt, scale, entries) && 0 <= i < kkt->size / 2;
    assigns LIST(entries);
    ensures can_collect(kkt, scale, entries); */
static void append_row(const Kkt *kkt, const double *scale, Size i, Entries *entries) {
  const Size first = entries->count;
  const Complex epsilon = choose_epsilon(kkt);
  const bool is_pressure = i >= kkt->pressures / 2;
  kkt_row_entries(kkt, i, entries);
  scale_entries(entries, first, scale[i], scale);
  if (!(scale[i] > 0))
    entries_append(entries, i, (Complex){1, 0});
  else if (is_pressure)
    entries_append(entries, i, (Complex){-epsilon.re, -epsilon.im});
}

/*@ requires begin >= 0 && \valid(row + (0 .. end - 1));
    assigns row[0 .. INT64_MAX]; */
static void mark_rows(Size *row, Size begin, Size end, Size i) {
  /*@ loop invariant begin <= k;
      loop assigns k, row[0 .. INT64_MAX];
      loop variant end - k; */
  for (Size k = begin; row && k < end; k++)
    row[k] = i;
}

/** Counts the entries of the matrix, and stores as many as there is room for, with their rows. */
/*@ requires can_collect(kkt, scale, entries) && can_mark(kkt, row, entries);
    assigns LIST(entries), row[0 .. INT64_MAX]; */
static void list_entries(const Kkt *kkt, const double *scale, Size *row, Entries *entries) {
  const Size order = kkt->size / 2;
  /*@ loop invariant 0 <= i <= order && order == kkt->size / 2;
      loop invariant can_collect(kkt, scale, entries) && can_mark(kkt, row, entries);
      loop assigns i, LIST(entries), row[0 .. INT64_MAX];
      loop variant order - i; */
  for (Size i = 0; i < order; i++) {
    const Size first = entries->count;
    append_row(kkt, scale, i, entries);
    mark_rows(row, first, entries->count < entries->capacity ? entries->count : entries->capacity,
              i);
  }
}

/** Whether the constants on closed pieces are known to be the only null vectors, here and on the
 * finer levels. An outflow may be too narrow to have a free node on this level. */
/*@ requires \valid_read(domain) && \valid_read(domain->has_outflow + (0 .. domain->piece_count - 1));
    assigns \nothing; */
static bool has_plain_null_space(const Domain *domain) {
  /*@ loop invariant 0 <= piece;
      loop assigns piece;
      loop variant domain->piece_count - piece; */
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
  Entries entries = {0};
  list_entries(kkt, direct->scale, NULL, &entries);
  matrix.count = entries.count;
  matrix.row = POOL_NEW(&temporary, Size, matrix.count);
  matrix.column = POOL_NEW(&temporary, Size, matrix.count);
  matrix.value = POOL_NEW(&temporary, double, 2 * matrix.count);
  entries = (Entries){matrix.count, 0, matrix.column, matrix.value};
  if (matrix.value)
    list_entries(kkt, direct->scale, matrix.row, &entries);
  const bool done = matrix.value && lu_factor(pool, &matrix, &direct->lu);
  pool_free(&temporary);
  return done;
}

/* A part of r along a null vector would come back multiplied by -1 / epsilon. So that part is
 * epsilon times the computed pressure, and a pass that adds it to r takes out all but 1e-7 of it. */
void direct_add_solution(const Direct *direct, const Kkt *kkt, double *r, double *x) {
  /*@ loop invariant 0 <= k <= kkt->size;
      loop assigns k, r[0 .. kkt->size - 1];
      loop variant kkt->size - k; */
  for (Size k = 0; k < kkt->size; k++)
    r[k] *= direct->scale[k / 2];
  lu_solve(&direct->lu, r, direct->work);
  /*@ loop invariant 1 <= pass;
      loop assigns pass, r[0 .. kkt->size - 1], direct->work[0 .. kkt->size - 1];
      loop variant direct->passes - pass; */
  for (int pass = 1; pass < direct->passes; pass++) {
    vector_add(kkt->size - kkt->pressures, choose_epsilon(kkt), direct->work + kkt->pressures,
               r + kkt->pressures);
    lu_solve(&direct->lu, r, direct->work);
  }
  /*@ loop invariant 0 <= k <= kkt->size;
      loop assigns k, x[0 .. kkt->size - 1];
      loop variant kkt->size - k; */
  for (Size k = 0; k < kkt->size; k++)
    x[k] += direct->scale[k / 2] * direct->work[k];
}
