#include "smoother/parts/diagonals.h"

#include "kkt/rows.h"
#include "linalg/vector.h"

/*@ requires 0 <= point < 2 * INDEX_LIMIT && writable(array, 2 * point + 2);
    assigns array[2 * point .. 2 * point + 1]; */
static void store(double *array, Size point, Complex value) {
  array[2 * point] = value.re;
  array[2 * point + 1] = value.im;
}

/*@ requires 0 <= begin <= end <= 2 * INDEX_LIMIT && writable(array, 2 * end);
    assigns array[2 * begin .. 2 * end - 1]; */
static void invert_points(Size begin, Size end, double *array) {
  PARALLEL_FOR(end - begin > PARALLEL_ROWS)
  /*@ loop invariant begin <= point <= end;
      loop assigns point, array[2 * begin .. 2 * end - 1];
      loop variant end - point; */
  for (Size point = begin; point < end; point++)
    store(array, point, complex_inverse(diagonals_at(array, point)));
}

/*@ requires kkt_ok(kkt) && readable(inverse, 2 * kkt->nodes) && 0 <= vertex < kkt->vertices;
    assigns \nothing; */
static Complex schur_diagonal(const Kkt *kkt, const double *inverse, Index vertex) {
  const Row row = kkt->divergence.row[vertex];
  Complex sum = {0, 0};
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const double square = kkt_divergence_square(kkt, row, j);
    const Complex term = diagonals_at(inverse, sparse_column(&kkt->divergence, row, j));
    sum = (Complex){sum.re + square * term.re, sum.im + square * term.im};
  }
  return sum;
}

void diagonals_invert(const Kkt *kkt, double *inverse) {
  const Size nodes = kkt->nodes;
  PARALLEL_FOR(nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= nodes;
      loop assigns node, inverse[0 .. 2 * nodes - 1];
      loop variant nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++)
    store(inverse, node, kkt->fixed[node] ? (Complex){0, 0} : kkt_diagonal(kkt, node));
  halo_add(kkt->node_halo, 2, inverse);
  invert_points(0, nodes, inverse);
  PARALLEL_FOR(kkt->vertices > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= kkt->vertices;
      loop assigns vertex, inverse[0 .. 2 * (nodes + kkt->vertices) - 1];
      loop variant kkt->vertices - vertex; */
  for (Index vertex = 0; vertex < kkt->vertices; vertex++)
    store(inverse, nodes + vertex, schur_diagonal(kkt, inverse, vertex));
  halo_add_cross_terms(kkt->vertex_halo, kkt->node_halo, &kkt->divergence, 2, inverse,
                       inverse + 2 * nodes);
  halo_add(kkt->vertex_halo, 2, inverse + 2 * nodes);
  invert_points(nodes, nodes + kkt->vertices, inverse);
}
