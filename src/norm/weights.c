#include "norm/weights.h"

#include "kkt/rows.h"
#include "linalg/vector.h"

#ifdef __FRAMAC__
#include "verify/norm/vertex_weights.acsl"
#endif

/*@ requires count >= 0 && writable(weight, count);
    assigns weight[0 .. count - 1];
    ensures sign: nonnegative(weight, count);
    ensures math: \forall integer i; 0 <= i < count ==> weight[i] == reciprocal(\old(weight[i])); */
static void invert(Index count, double *weight) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; 0 <= k < count ==>
        weight[k] == (k < i ? reciprocal(\at(weight[k], Pre)) : \at(weight[k], Pre));
      loop assigns i, weight[0 .. count - 1];
      loop variant count - i; */
  for (Index i = 0; i < count; i++)
    weight[i] = weight[i] > 0 ? 1 / weight[i] : 0;
}

/*@ requires kkt_ok(kkt) && writable(inverse, kkt->nodes) && spares(kkt, inverse);
    assigns inverse[0 .. kkt->nodes - 1];
    ensures sign: nonnegative(inverse, kkt->nodes);
    ensures math: alone(kkt) ==> \forall integer i; 0 <= i < kkt->nodes ==>
      inverse[i] == reciprocal(\old(node_weight(kkt, i))); */
static void weigh_nodes(const Kkt *kkt, double *inverse) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop invariant \forall integer i; 0 <= i < node ==> inverse[i] == node_weight{Pre}(kkt, i);
      loop assigns node, inverse[0 .. kkt->nodes - 1];
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex diagonal = kkt_diagonal(kkt, node);
    inverse[node] = kkt->fixed[node] ? 0 : diagonal.re + diagonal.im;
  }
  halo_add(kkt->node_halo, 1, inverse);
  invert(kkt->nodes, inverse);
}

/** The diagonal of \f$D\hat A^{-1}D^T\f$ in a row of D. */
/*@ requires kkt_ok(kkt) && readable(node_inverse, kkt->nodes) && row_ok(&kkt->divergence, row);
    assigns \nothing;
    ensures math: \result == vertex_weight{Pre, Pre}(kkt, node_inverse, row, row.length); */
static double weigh_row(const Kkt *kkt, const double *node_inverse, Row row) {
  double sum = 0;
  /*@ loop invariant 0 <= j <= row.length && sum == vertex_weight{Pre, Pre}(kkt, node_inverse, row, j);
      loop assigns j, sum;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    sum +=
        kkt_divergence_square(kkt, row, j) * node_inverse[sparse_column(&kkt->divergence, row, j)];
  return sum;
}

/*@ requires buffers: kkt_ok(kkt) && readable(node_inverse, kkt->nodes) && writable(inverse, kkt->vertices);
    requires apart: spares(kkt, inverse) && disjoint(node_inverse, kkt->nodes, inverse, kkt->vertices);
    assigns inverse[0 .. kkt->vertices - 1];
    ensures sign: nonnegative(inverse, kkt->vertices);
    ensures math: alone(kkt) ==> \forall integer i; 0 <= i < kkt->vertices ==>
      inverse[i] == reciprocal(row_weight{Pre}(kkt, node_inverse, i)); */
static void weigh_vertices(const Kkt *kkt, const double *node_inverse, double *inverse) {
  PARALLEL_FOR(kkt->vertices > PARALLEL_ROWS)
  /*@ loop invariant 0 <= vertex <= kkt->vertices;
      loop invariant \forall integer i; 0 <= i < vertex ==> inverse[i] == row_weight{Pre}(kkt, node_inverse, i);
      loop assigns vertex, inverse[0 .. kkt->vertices - 1];
      loop variant kkt->vertices - vertex; */
  for (Index vertex = 0; vertex < kkt->vertices; vertex++) {
    //@ assert same_nodes_weighed{Pre, Pre, Here}(kkt, node_inverse);
    inverse[vertex] = weigh_row(kkt, node_inverse, kkt->divergence.row[vertex]);
  }
  halo_add_cross_terms(kkt->vertex_halo, kkt->node_halo, &kkt->divergence, 1, node_inverse,
                       inverse);
  halo_add(kkt->vertex_halo, 1, inverse);
  invert(kkt->vertices, inverse);
}

/*@ requires level: kkt_ok(kkt) && \valid_read(weights) && spares(kkt, weights->inverse);
    requires buffers: writable(weights->inverse, points_of(kkt)) &&
      writable(weights->counted, points_of(kkt));
    requires apart: kkt->node_halo != \null ==> apart(weights->inverse, weights->counted);
    assigns weights->inverse[0 .. points_of(kkt) - 1], weights->counted[0 .. points_of(kkt) - 1];
    ensures math: weights_nonnegative(kkt, weights); */
static void weigh(const Kkt *kkt, const Weights *weights) {
  weigh_nodes(kkt, weights->inverse);
  weigh_vertices(kkt, weights->inverse, weights->inverse + kkt->nodes);
  if (kkt->node_halo) {
    vector_copy((Size)kkt->nodes + kkt->vertices, weights->inverse, weights->counted);
    halo_split(kkt->node_halo, 1, weights->counted);
    halo_split(kkt->vertex_halo, 1, weights->counted + kkt->nodes);
  }
}

bool weights_build(Pool *pool, const Kkt *kkt, Weights *weights) {
  const Size count = (Size)kkt->nodes + kkt->vertices;
  weights->inverse = POOL_NEW(pool, double, count);
  weights->counted = kkt->node_halo ? POOL_NEW(pool, double, count) : weights->inverse;
  if (weights->counted)
    weigh(kkt, weights);
  return weights->counted != NULL;
}

/** Divides the points that begin at double number `first`. */
/*@ requires can_weigh_points(first, count, width, inverse, r);
    assigns r[first .. first + width * count - 1];
    ensures \forall integer k; first <= k < first + width * count ==>
      r[k] == \old(inverse[point_at(k - first, width)] * r[k]); */
static void divide_points(Size first, Index count, int width, const double *inverse, double *r) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; first <= k < first + width * count ==> r[k] ==
        (k < first + width * i ?
          \at(inverse[point_at(k - first, width)] * r[k], Pre) : \at(r[k], Pre));
      loop assigns i, r[first .. first + width * count - 1];
      loop variant count - i; */
  for (Index i = 0; i < count; i++) {
    const Size at = first + (Size)width * i;
    const double factor = inverse[i];
    //@ assert \forall integer k; at <= k < at + width ==> point_at(k - first, width) == i;
    /*@ loop invariant 0 <= c <= width && c % 2 == 0;
        loop invariant \forall integer k; at <= k < at + width ==>
          r[k] == (k < at + c ? factor * \at(r[k], Pre) : \at(r[k], Pre));
        loop assigns c, r[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c += 2) {
      r[at + c] *= factor;
      r[at + c + 1] *= factor;
    }
  }
}

void weights_divide(const Kkt *kkt, const Weights *weights, double *r) {
  divide_points(0, kkt->nodes, kkt->width, weights->inverse, r);
  divide_points(kkt->pressures, kkt->vertices, 2, weights->inverse + kkt->nodes, r);
}

/*@ requires buffers: can_weigh_points(first, count, width, inverse, x) && readable(r, first + width * count);
    requires apart: disjoint(r, first + width * count, x, first + width * count);
    assigns x[first .. first + width * count - 1];
    ensures \forall integer k; first <= k < first + width * count ==>
      x[k] == \old(x[k] + tau * inverse[point_at(k - first, width)] * r[k]); */
static void add_at_points(Size first, Index count, int width, double tau, const double *inverse,
                          const double *r, double *x) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; first <= k < first + width * count ==>
        x[k] == \at(x[k], Pre) +
        (k < first + width * i ? \at(tau * inverse[point_at(k - first, width)] * r[k], Pre) : 0);
      loop assigns i, x[first .. first + width * count - 1];
      loop variant count - i; */
  for (Index i = 0; i < count; i++) {
    const Size at = first + (Size)width * i;
    const double factor = tau * inverse[i];
    //@ assert \forall integer k; at <= k < at + width ==> point_at(k - first, width) == i;
    /*@ loop invariant 0 <= c <= width;
        loop invariant \forall integer k; at <= k < at + width ==>
          x[k] == \at(x[k], Pre) + (k < at + c ? factor * \at(r[k], Pre) : 0);
        loop assigns c, x[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      x[at + c] += factor * r[at + c];
  }
}

void weights_add(const Kkt *kkt, const Weights *weights, double tau, const double *r, double *x) {
  add_at_points(0, kkt->nodes, kkt->width, tau, weights->inverse, r, x);
  add_at_points(kkt->pressures, kkt->vertices, 2, tau, weights->inverse + kkt->nodes, r, x);
}
