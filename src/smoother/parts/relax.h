/** @file
 * The two local steps of the projection smoother. `inverse` comes from diagonals_invert(). */
#ifndef SMOOTHER_PARTS_RELAX_H
#define SMOOTHER_PARTS_RELAX_H
// provers: products,folded_products,folded

#include "kkt/rows.h"
#include "linalg/vector.h"
#include "smoother/parts/diagonals.h"

/** By measurement: in 3D this much more than the correction saves about one iteration. It is the
 * double that is nearest to 1.15, in a form that the proofs read as the compiler does. */
#define OVER_RELAXATION_3D 0x1.2666666666666p0
/** The over-relaxation \f$\omega\f$. */
#define OVER_RELAXATION(width) ((width) == 4 ? 1 : (Real)OVER_RELAXATION_3D)

#ifdef __FRAMAC__
#include "verify/smoother/relax.acsl"
#endif

/** \f$z \gets z + \omega C^{-1}(b - \mathrm{product})\f$ at one node, with that over-relaxation. */
/*@ requires sizes: (width == 4 || width == 6) && (factors == 1 || factors == width);
    requires factor: 0 <= node < INDEX_LIMIT && readable(inverse, factor_place(factors, node + 1, 0));
    requires buffers: readable(b, width * node + width) && writable(x, width * node + width);
    requires apart: apart(x, inverse) && disjoint(b, width * node + width, x, width * node + width);
    assigns x[width * node .. width * node + width - 1];
    ensures math: \forall integer k; at_point(k, width, node) ==>
      x[k] == \old(x[k] + node_step(width, factors, inverse, node, product, b, k - width * node)); */
ROW_KERNEL void correct_node(int width, int factors, const Real *inverse, Index node,
                             Velocity product, const Real *restrict b, Real *restrict x) {
  const Size at = (Size)width * node;
  Velocity residual = velocity_all(0, 0);
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop invariant \forall integer d; 0 <= d < c ==>
        residual.of[d] == omega(width) * (b[at + d] - product.of[d]);
      loop assigns c, residual.of[0 .. 5];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    residual.of[c] = OVER_RELAXATION(width) * (b[at + c] - product.of[c]);
  const Velocity i = velocity_all(-1, 1);
  const Velocity swapped = velocity_swap(residual);
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop invariant \forall integer k; at_point(k, width, node) ==> \let d = k - at;
        equal(x[k], \at(x[k], Pre) + (d >= c ? 0 :
          divided{Pre}(inverse, factors, node, d, residual.of[d], residual.of[partner(d)])));
      loop assigns c, x[at .. at + width - 1];
      loop variant width - c; */
  for (int c = 0; c < width; c++)
    x[at + c] += diagonals_re(inverse, factors, node, c) * residual.of[c] +
                 diagonals_im(inverse, factors, node, c) * i.of[c] * swapped.of[c];
}

/** Zx at a node, fixed or not. */
/*@ requires can_read_row(kkt, width, x) && 0 <= node < kkt->nodes;
    assigns \nothing;
    ensures math: is_node_product{Pre}(kkt, x, node, \result); */
ROW_KERNEL Velocity node_product(const Kkt *kkt, int width, Index node, const Real *x) {
  Velocity product = {{0}};
  kkt_add_gradient_row(kkt, width, node, x, &product);
  //@ assert same_system{Pre, Pre, Here}(kkt, x);
  kkt_add_velocity_row(kkt, width, kkt->beta, node, x, &product);
  //@ assert \forall integer c; 0 <= c < width ==> is_product{Pre}(kkt, x, node, c, product.of[c]);
  return product;
}

/** Solves the momentum equation of one node for its velocity. */
/*@ requires vectors: can_relax(kkt, width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= node < kkt->nodes;
    assigns x[width * node .. width * node + width - 1];
    ensures math: \forall integer k; at_point(k, width, node) ==>
      x[k] == \old(x[k] + relaxation(kkt, inverse, b, x, node, k - width * node)); */
ROW_KERNEL void relax_node(const Kkt *kkt, int width, const Real *inverse, Index node,
                           const Real *restrict b, Real *restrict x) {
  //@ assert 0 <= width * node <= kkt->pressures - width && kkt->pressures <= kkt->size;
  const Velocity product = node_product(kkt, width, node, x);
  if (kkt_is_complex(kkt))
    correct_node(width, 1, inverse, node, product, b, x);
  else
    correct_node(width, width, inverse, node, product, b, x);
}

/** Takes \f$C^{-1}q\f$ times an entry of D from one node. `plain` repeats q, and `turned` iq. */
/*@ requires sizes: (width == 4 || width == 6) && (factors == 1 || factors == width);
    requires factor: 0 <= node < INDEX_LIMIT && readable(inverse, factor_place(factors, node + 1, 0));
    requires places: factor == inverse + factor_place(factors, node, 0) && z == x + width * node;
    requires buffers: readable(entry, width) && writable(x, width * node + width);
    requires apart: apart(x, inverse) && apart(x, entry);
    requires lanes: \valid_read(plain) && \valid_read(turned) && apart(x, &plain->of[0]) &&
      apart(x, &turned->of[0]);
    requires pressure: are_lanes(width, plain, turned, q);
    assigns x[width * node .. width * node + width - 1];
    ensures math: \forall integer k; at_point(k, width, node) ==> \let c = k - width * node;
      x[k] == \old(x[k] - entry[c] * times_pressure(inverse, factors, node, c, q.re, q.im)); */
ROW_KERNEL void push_node(int width, int factors, const Real *factor, const Real *entry,
                          const Velocity *plain, const Velocity *turned, Real *restrict z)
/*@ ghost (double *inverse, double *x, Size node, Complex q) */ {
  SIMD
  /*@ loop invariant 0 <= c <= width;
      loop invariant \forall integer k; at_point(k, width, node) ==> \let d = k - width * node;
        equal(x[k], \at(x[k], Pre) -
          (d < c ? \at(entry[d] * times_pressure(inverse, factors, node, d, q.re, q.im), Pre) : 0));
      loop assigns c, x[width * node .. width * node + width - 1];
      loop variant width - c; */
  for (int c = 0; c < width; c++) {
    const Real step = diagonals_re(factor, factors, 0, c) * plain->of[c] +
                      diagonals_im(factor, factors, 0, c) * turned->of[c];
    //@ assert step == times_pressure{Pre}(inverse, factors, node, c, q.re, q.im);
    z[c] -= entry[c] * step;
  }
}

/** Repeats q and iq, by arithmetic in the registers. Initialisers would go through the stack. */
/*@ requires (width == 4 || width == 6) && \valid(plain) && \valid(turned) && \separated(plain, turned);
    assigns plain->of[0 .. 5], turned->of[0 .. 5];
    ensures math: are_lanes(width, plain, turned, q); */
ROW_KERNEL void spread(int width, Complex q, Velocity *plain, Velocity *turned) {
  const Velocity even = velocity_all(1, 0), odd = velocity_all(0, 1);
  SIMD
  /*@ loop invariant 0 <= c <= width && are_lanes(c, plain, turned, q);
      loop assigns c, plain->of[0 .. 5], turned->of[0 .. 5];
      loop variant width - c; */
  for (int c = 0; c < width; c++) {
    plain->of[c] = even.of[c] * q.re + odd.of[c] * q.im;
    turned->of[c] = odd.of[c] * q.re - even.of[c] * q.im;
  }
}

/** push_from_vertex(), with a constant number of factors at a point. */
/*@ requires can_relax(kkt, width, inverse, x) && 0 <= vertex < kkt->vertices &&
      factors == factors_of(kkt);
    assigns x[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - vertex_push(kkt, inverse, vertex, q.re, q.im, k)); */
ROW_KERNEL void push_along_row(const Kkt *kkt, int width, int factors, const Real *inverse,
                               Index vertex, Complex q, Real *restrict x) {
  const Sparse *matrix = &kkt->divergence;
  const Row row = matrix->row[vertex];
  Velocity plain, turned;
  spread(width, q, &plain, &turned);
  const Real *factor = HOISTED(&inverse[2 * (Size)row.base * factors]);
  Real *z = HOISTED(&x[width * (Size)row.base]);
  UNROLLED
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant are_lanes(width, &plain, &turned, q);
      loop invariant \forall integer k; 0 <= k < kkt->pressures ==>
        x[k] == \at(x[k], Pre) - pushed{Pre}(kkt, inverse, row, q.re, q.im, k, j);
      loop assigns j, x[0 .. kkt->pressures - 1];
      loop variant row.length - j; */
  for (Size j = 0; j < row.length; j++) {
    const Size offset = matrix->offset[row.first_offset + j];
    //@ ghost const Size node = row.base + offset;
    const Real *entry = &matrix->value[width * (row.first_entry + j)];
    //@ assert node == column_of(matrix, row, j) && 0 <= node < kkt->nodes;
    /*@ assert \forall integer c; 0 <= c < width ==> push{Pre}(kkt, inverse, row, q.re, q.im, j, c) ==
          entry[c] * times_pressure(inverse, factors, node, c, q.re, q.im); */
    push_node(width, factors, &factor[2 * offset * factors], entry, &plain, &turned,
              &z[width * offset])
        /*@ ghost (inverse, x, node, q) */;
    /*@ assert \forall integer k; at_point(k, width, node) ==> x[k] ==
          \at(x[k], LoopCurrent) - push{Pre}(kkt, inverse, row, q.re, q.im, j, k - width * node); */
  }
}

/** \f$z \gets z - C^{-1}D^Tq\f$ for a pressure q at one vertex. */
/*@ requires can_relax(kkt, width, inverse, x) && 0 <= vertex < kkt->vertices;
    assigns x[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - vertex_push(kkt, inverse, vertex, q.re, q.im, k)); */
ROW_KERNEL void push_from_vertex(const Kkt *kkt, int width, const Real *inverse, Index vertex,
                                 Complex q, Real *restrict x) {
  if (kkt_is_complex(kkt))
    push_along_row(kkt, width, 1, inverse, vertex, q, x);
  else
    push_along_row(kkt, width, width, inverse, vertex, q, x);
}

/** The pressure at a vertex whose push turns that divergence into the one that b asks for. */
/*@ requires level: kkt_ok(kkt) && factors == factors_of(kkt) && 0 <= vertex < kkt->vertices;
    requires buffers: readable(inverse, inverses_size(kkt)) && readable(b, kkt->size);
    assigns \nothing;
    ensures math: \let at = kkt->pressures + 2 * vertex;
      \let re = divergence.re - b[at]; \let im = divergence.im - b[at + 1];
      \result.re == divided(inverse, factors, kkt->nodes + vertex, 0, re, im) &&
      \result.im == divided(inverse, factors, kkt->nodes + vertex, 1, im, re); */
ROW_KERNEL Complex find_pressure(const Kkt *kkt, int factors, const Real *inverse, Index vertex,
                                 Complex divergence, const Real *b) {
  const Size at = kkt->pressures + 2 * (Size)vertex, point = (Size)kkt->nodes + vertex;
  const Complex excess = {divergence.re - b[at], divergence.im - b[at + 1]};
  return (Complex){complex_times(diagonals_factor(inverse, factors, point, 0), excess).re,
                   complex_times(diagonals_factor(inverse, factors, point, 1), excess).im};
}

/** Adds the fraction `tau` of q to the pressure that begins at `x[at]`. */
/*@ requires 0 <= at <= 8 * INDEX_LIMIT && \valid(x + (at .. at + 1));
    assigns x[at .. at + 1];
    ensures math: x[at] == \old(x[at]) + tau * q.re && x[at + 1] == \old(x[at + 1]) + tau * q.im; */
ROW_KERNEL void raise_pressure(Real tau, Complex q, Size at, Real *x) {
  x[at] += tau * q.re;
  x[at + 1] += tau * q.im;
}

/** Finds the pressure q at one vertex whose push satisfies the divergence equation there. The
 * velocity takes all of that push, and the pressure the fraction `tau` of q. */
/*@ requires vectors: can_relax(kkt, width, inverse, x) && is_right_side(kkt, b, x);
    requires place: 0 <= vertex < kkt->vertices;
    assigns x[0 .. kkt->pressures - 1], PRESSURE(vertex);
    ensures math: velocity: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == \old(x[k] - PROJECTION(vertex));
    ensures math: pressure: RAISED(vertex); */
ROW_KERNEL void project_vertex(const Kkt *kkt, int width, const Real *inverse, Real tau,
                               Index vertex, const Real *restrict b, Real *restrict x) {
  const Complex divergence = kkt_divergence_row(kkt, width, vertex, x);
  const Complex q = find_pressure(kkt, diagonals_factors(kkt), inverse, vertex, divergence, b);
  //@ assert q.re == correction(kkt, inverse, b, x, vertex, 0);
  //@ assert q.im == correction(kkt, inverse, b, x, vertex, 1);
  push_from_vertex(kkt, width, inverse, vertex, q, x);
  raise_pressure(tau, q, kkt->pressures + 2 * (Size)vertex, x);
}

#endif
