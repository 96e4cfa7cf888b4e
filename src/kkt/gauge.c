#include "kkt/gauge.h"

#include "linalg/vector.h"

/*@ logic real mass_of_row(Sparse *M, Row row, integer n) =
      n <= 0 ? 0 : mass_of_row(M, row, n - 1) + value_of(M, row, n - 1, MASS);
    lemma mass_of_row_frame_by_induction{Old, New}: \forall Sparse *M, Row row, integer n;
      (\forall integer j; 0 <= j < n ==> value_of{New}(M, row, j, MASS) == value_of{Old}(M, row, j, MASS)) ==>
      mass_of_row{New}(M, row, n) == mass_of_row{Old}(M, row, n); */

/** The shape functions sum to one, so a row of the mass matrix sums to an integral. */
/*@ requires sparse_allocated(mass) && mass->width == 2 && row_ok(mass, row);
    assigns \nothing;
    ensures math: \result == mass_of_row(mass, row, row.length); */
static double integral_of(const Sparse *mass, Row row) {
  double sum = 0;
  /*@ loop invariant 0 <= j <= row.length && sum == mass_of_row(mass, row, j);
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    sum += sparse_value(mass, row, j, MASS);
  return sum;
}

/*@ requires gauge_ok(gauge) && sparse_is(mass, gauge->vertices->count, gauge->vertices->count, 2);
    assigns gauge->volume[0 .. mass->rows - 1], gauge->share[0 .. mass->rows - 1];
    ensures math: gauge->halo == \null ==> HAS_VOLUMES(mass->rows); */
static void sum_rows(const Sparse *mass, const Gauge *gauge) {
  PARALLEL_FOR(mass->rows > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= mass->rows && HAS_VOLUMES(vertex);
      loop assigns vertex, gauge->volume[0 .. mass->rows - 1], gauge->share[0 .. mass->rows - 1];
      loop variant mass->rows - vertex; */
  for (Index vertex = 0; vertex < mass->rows; vertex++) {
    gauge->volume[vertex] = integral_of(mass, mass->row[vertex]);
    gauge->share[vertex] = 1;
  }
  halo_add(gauge->halo, 1, gauge->volume);
  halo_split(gauge->halo, 1, gauge->share);
}

bool gauge_build(Pool *pool, const Domain *domain, const Family *family, int level, Gauge *gauge) {
  Pool temporary = {.error = pool->error};
  Sparse mass;
  *gauge = (Gauge){domain, &family->space[level].vertices, .halo = family->vertex_halo[level]};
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
    ensures range: 0 <= \result < gauge->domain->piece_count;
    ensures math: \result == piece_at(gauge, vertex); */
static Size piece_of(const Gauge *gauge, Index vertex) {
  return gauge->domain->piece[gauge->vertices->home[vertex].cell];
}

/** Adds a vertex to the three sums of its piece. */
/*@ requires can_gauge(gauge, value) && 0 <= vertex < gauge->vertices->count;
    assigns GAUGE_SUMS(gauge);
    ensures math: \forall integer k; 0 <= k < 3 * gauge->domain->piece_count ==>
      gauge->sums[k] == \old(gauge->sums[k] + vertex_term(gauge, integrate, value, k, vertex)); */
static void add_vertex(const Gauge *gauge, bool integrate, const double *value, Index vertex) {
  const double volume = gauge->share[vertex] * gauge->volume[vertex];
  const double weight = integrate ? volume : gauge->share[vertex];
  const double re = weight * value[2 * (Size)vertex];
  const double im = weight * value[2 * (Size)vertex + 1];
  const Size at = 3 * piece_of(gauge, vertex);
  double *sums = gauge->sums;
  sums[at] += re;
  sums[at + 1] += im;
  sums[at + 2] += volume;
}

/** For each piece: the sum of the values, or their integral, and then its volume. */
/*@ requires can_gauge(gauge, value);
    assigns GAUGE_SUMS(gauge);
    ensures math: gauge->halo == \null ==>
      SUMMED(gauge, integrate, value, gauge->vertices->count); */
static void sum_over_pieces(const Gauge *gauge, bool integrate, const double *value) {
  const Size count = 3 * (Size)gauge->domain->piece_count;
  vector_zero(count, gauge->sums);
  /*@ loop invariant 0 <= vertex <= gauge->vertices->count;
      loop invariant SUMMED(gauge, integrate, value, vertex);
      loop assigns vertex, GAUGE_SUMS(gauge);
      loop variant gauge->vertices->count - vertex; */
  for (Index vertex = 0; vertex < gauge->vertices->count; vertex++) {
    //@ assert same_vertex{Pre, Here}(gauge, value, vertex);
    add_vertex(gauge, integrate, value, vertex);
  }
  halo_total(gauge->halo, count, gauge->sums);
}

/** The constant sum / volume at a vertex, or its integral against the shape function. */
/*@ requires gauge_ok(gauge) && 0 <= vertex < gauge->vertices->count && 0 <= part <= 1;
    assigns \nothing;
    ensures math: \let at = 3 * piece_at(gauge, vertex); \result ==
      constant_at(gauge, integrate, vertex, gauge->sums[at + part], gauge->sums[at + 2]); */
static inline double constant_of(const Gauge *gauge, bool integrate, Index vertex, int part) {
  const Size piece = piece_of(gauge, vertex);
  const double volume = gauge->sums[3 * piece + 2];
  if (gauge->domain->has_outflow[piece] || !(volume > 0))
    return 0;
  return (integrate ? gauge->volume[vertex] : 1) / volume * gauge->sums[3 * piece + part];
}

/*@ requires can_gauge(gauge, value) && writable(value, 2 * gauge->vertices->count);
    assigns value[0 .. 2 * gauge->vertices->count - 1];
    ensures math: SUBTRACTED(gauge, integrate, value, gauge->vertices->count); */
static void subtract_constants(const Gauge *gauge, bool integrate, double *value) {
  const Index count = gauge->vertices->count;
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= count && SUBTRACTED(gauge, integrate, value, vertex);
      loop invariant \forall integer k; 2 * vertex <= k < 2 * count ==>
        value[k] == \at(value[k], Pre);
      loop assigns vertex, value[0 .. 2 * count - 1];
      loop variant count - vertex; */
  for (Index vertex = 0; vertex < count; vertex++) {
    const double re = constant_of(gauge, integrate, vertex, 0);
    const double im = constant_of(gauge, integrate, vertex, 1);
    value[2 * (Size)vertex] -= re;
    value[2 * (Size)vertex + 1] -= im;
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
