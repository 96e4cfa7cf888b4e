#include "kkt/gauge.h"

/** The shape functions sum to one, so a row of the mass matrix sums to an integral. */
/*@ requires gauge_ok(gauge) && sparse_is(mass, gauge->vertices->count, gauge->vertices->count, 2);
    assigns gauge->volume[0 .. mass->rows - 1], gauge->share[0 .. mass->rows - 1]; */
static void sum_rows(const Sparse *mass, const Gauge *gauge) {
  PARALLEL_FOR(mass->rows > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= mass->rows;
      loop assigns vertex, gauge->volume[0 .. mass->rows - 1], gauge->share[0 .. mass->rows - 1];
      loop variant mass->rows - vertex; */
  for (Index vertex = 0; vertex < mass->rows; vertex++) {
    double sum = 0;
    /*@ loop invariant 0 <= j <= mass->row[vertex].length;
        loop assigns j, sum;
        loop variant mass->row[vertex].length - j; */
    for (Index j = 0; j < mass->row[vertex].length; j++)
      sum += sparse_value(mass, mass->row[vertex], j, MASS);
    gauge->volume[vertex] = sum;
    gauge->share[vertex] = 1;
  }
  halo_add(gauge->halo, 1, gauge->volume);
  halo_split(gauge->halo, 1, gauge->share);
}

bool gauge_build(Pool *pool, const Domain *domain, const Family *family, int level, Gauge *gauge) {
  Pool temporary = {.error = pool->error};
  Sparse mass;
  *gauge = (Gauge){domain, &family->lattice[level], .halo = family->halo[level]};
  gauge->volume = POOL_NEW(pool, double, gauge->vertices->count);
  gauge->share = POOL_NEW(pool, double, gauge->vertices->count);
  gauge->sums = POOL_NEW(pool, double, 3 * (Size)domain->piece_count);
  const bool done = family_matrix(&temporary, family, MATRIX_PRESSURE, level, &mass);
  if (done)
    sum_rows(&mass, gauge);
  pool_free(&temporary);
  return done;
}

/*@ requires gauge_ok(gauge) && 0 <= vertex < gauge->vertices->count;
    assigns \nothing;
    ensures 0 <= \result < gauge->domain->piece_count; */
static Size piece_of(const Gauge *gauge, Index vertex) {
  return gauge->domain->piece[gauge->vertices->home[vertex].cell];
}

/** For each piece: the sum of the values, or their integral, and then its volume. */
/*@ requires gauge_ok(gauge) && readable(value, 2 * gauge->vertices->count);
    assigns GAUGE_SUMS(gauge); */
static void sum_over_pieces(const Gauge *gauge, bool integrate, const double *value) {
  /*@ loop invariant 0 <= k <= 3 * gauge->domain->piece_count;
      loop assigns k, GAUGE_SUMS(gauge);
      loop variant 3 * gauge->domain->piece_count - k; */
  for (Size k = 0; k < 3 * (Size)gauge->domain->piece_count; k++)
    gauge->sums[k] = 0;
  /*@ loop invariant 0 <= vertex <= gauge->vertices->count;
      loop assigns vertex, GAUGE_SUMS(gauge);
      loop variant gauge->vertices->count - vertex; */
  for (Index vertex = 0; vertex < gauge->vertices->count; vertex++) {
    const Size at = 3 * piece_of(gauge, vertex);
    const double volume = gauge->share[vertex] * gauge->volume[vertex];
    const double weight = integrate ? volume : gauge->share[vertex];
    gauge->sums[at] += weight * value[2 * (Size)vertex];
    gauge->sums[at + 1] += weight * value[2 * (Size)vertex + 1];
    gauge->sums[at + 2] += volume;
  }
  halo_total(gauge->halo, 3 * (Size)gauge->domain->piece_count, gauge->sums);
}

/** Subtracts the constant sum / volume, or its integrals against the shape functions. */
/*@ requires gauge_ok(gauge) && writable(value, 2 * gauge->vertices->count);
    assigns value[0 .. 2 * gauge->vertices->count - 1]; */
static void subtract_constants(const Gauge *gauge, bool integrate, double *value) {
  PARALLEL_FOR(gauge->vertices->count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= gauge->vertices->count;
      loop assigns vertex, value[0 .. 2 * gauge->vertices->count - 1];
      loop variant gauge->vertices->count - vertex; */
  for (Index vertex = 0; vertex < gauge->vertices->count; vertex++) {
    const Size piece = piece_of(gauge, vertex);
    const double volume = gauge->sums[3 * piece + 2];
    if (gauge->domain->has_outflow[piece] || !(volume > 0))
      continue;
    const double weight = (integrate ? gauge->volume[vertex] : 1) / volume;
    value[2 * (Size)vertex] -= weight * gauge->sums[3 * piece];
    value[2 * (Size)vertex + 1] -= weight * gauge->sums[3 * piece + 1];
  }
}

void gauge_remove_mean(const Gauge *gauge, double *pressure) {
  sum_over_pieces(gauge, true, pressure);
  subtract_constants(gauge, false, pressure);
}

void gauge_remove_flux(const Gauge *gauge, double *divergence) {
  sum_over_pieces(gauge, false, divergence);
  subtract_constants(gauge, true, divergence);
}
