/** @file
 * Several rows of the operator at once. Nodes of one kind have consecutive numbers (mesh/points/order.h)
 * and the same values. A bundle of them reads each value once, and gives the processor independent
 * sums to work on. The sums lie side by side, as the nodes do in a vector.
 *
 * A bundle is cut into *packs*, which each fill a vector register in single precision. In 3D a pack
 * is a node, with its own columns. In 2D it is two nodes, so there the columns must be consecutive
 * too, as they are along a line inside a cell. */
#ifndef KKT_BUNDLE_H
#define KKT_BUNDLE_H
// provers: folded_products,folded,folded_algebra

#include "kkt/rows.h"

/** Room for the sums of any bundle. */
enum { BUNDLE_ROOM = 32 };

#ifdef __FRAMAC__
#include "verify/kkt/bundle.acsl"
#endif

/** The nodes of a bundle. In 3D the sums of four would outnumber the registers. */
/*@ assigns \nothing;
    ensures \result == nodes_in_bundle(width); */
ROW_KERNEL int bundle_nodes(int width) {
  return width == 4 ? 8 : 3;
}

/** Its packs. */
/*@ assigns \nothing;
    ensures \result == packs_in_bundle(width); */
ROW_KERNEL int bundle_packs(int width) {
  return width == 4 ? 4 : 3;
}

/** The numbers of a pack. */
/*@ assigns \nothing;
    ensures \result == (width == 4 ? 8 : width); */
ROW_KERNEL int pack_lanes(int width) {
  return width == 4 ? 8 : width;
}

/** Where the free nodes end that could be in a bundle with `first`; at the latest at `end`. */
/*@ requires has_rows(kkt) && 0 <= first < end <= kkt->nodes;
    assigns \nothing;
    ensures range: first < \result <= end;
    ensures alike: \result == first + 1 ||
      are_like_nodes(kkt, first, \result) && are_unbarred(kkt->fixed, first, \result); */
ROW_KERNEL Index bundle_end_of_like(const Kkt *kkt, Index first, Index end) {
  return kkt_is_complex(kkt) ? runs_end(kkt->node_run, first, end) : first + 1;
}

/** Asks for the rows of a node, or of the bundle that begins there. Only in 3D do its other nodes have
 * offsets of their own. */
/*@ requires kkt_ok(kkt) && width == kkt->width && 0 <= node <= kkt->nodes - (is_bundle ? nodes_in_bundle(width) : 1);
    assigns \nothing; */
ROW_KERNEL void bundle_prefetch(const Kkt *kkt, int width, Size node, bool is_bundle) {
  const Size count = is_bundle && width != 4 ? bundle_nodes(width) : 1;
  sparse_prefetch(&kkt->velocity, 2, node);
  sparse_prefetch(&kkt->gradient, width, node);
  /*@ loop invariant 1 <= n <= count;
      loop assigns n;
      loop variant count - n; */
  for (Size n = 1; n < count; n++) {
    PREFETCH(&kkt->velocity.offset[kkt->velocity.row[node + n].first_offset]);
    PREFETCH(&kkt->velocity.offset[(Size)kkt->velocity.row[node + n].first_offset +
                                   kkt->velocity.row[node].length - 1]);
    PREFETCH(&kkt->gradient.offset[kkt->gradient.row[node + n].first_offset]);
  }
}

/** The numbers of x at the column of entry j, for the first node of a pack. A point has `count` of them. */
/*@ requires matrix: sparse_ok(matrix) && (width == 4 || width == 6) && (count == 2 || count == width);
    requires bundle: 0 <= node <= matrix->rows - nodes_in_bundle(width) &&
      are_like(matrix, width, node, node + nodes_in_bundle(width));
    requires place: 0 <= pack < packs_in_bundle(width) && 0 <= j < matrix->row[node].length;
    assigns \nothing;
    ensures place: \result == x + count * PACK_COLUMN;
    ensures range: 0 <= PACK_COLUMN < matrix->columns - (width == 4 ? 1 : 0);
    ensures math: is_pack_column(matrix, width, node, pack, j, PACK_COLUMN); */
ROW_KERNEL const Real *pack_operand(const Sparse *matrix, int width, Index node, Size pack, Size j,
                                    Size count, const Real *x) {
  /*@ assert \let i = node + (width == 4 ? 2 * pack : pack);
        is_like(matrix, width, node, i) && row_ok(matrix, matrix->row[i]); */
  /*@ assert \let i = node + 2 * pack + 1;
        width == 4 ==> is_like(matrix, width, node, i) && row_ok(matrix, matrix->row[i]); */
  return width == 4 ? sparse_operand(matrix, matrix->row[node], j, count, x) + 2 * count * pack
                    : sparse_operand(matrix, matrix->row[node + pack], j, count, x);
}

/** Sets the sums to zero. Without the addition the compiler makes it a `memset`, slow to start. */
/*@ requires (width == 4 || width == 6) && writable(sum, bundle_size(width));
    assigns SUMS(sum);
    ensures all_zero(sum, bundle_size(width)); */
ROW_KERNEL void bundle_clear(int width, Real *sum) {
  const int lanes = pack_lanes(width);
  const Velocity zero = velocity_all(0, 0);
  UNROLLED
  /*@ loop invariant 0 <= pack <= packs_in_bundle(width) && all_zero(sum, pack_start(width, pack));
      loop assigns pack, SUMS(sum);
      loop variant 4 - pack; */
  for (Size pack = 0; pack < bundle_packs(width); pack++) {
    const Size at = lanes * pack;
    //@ assert at == pack_start(width, pack);
    SIMD
    /*@ loop invariant 0 <= c <= lanes && all_zero(sum, at + c);
        loop assigns c, SUMS(sum);
        loop variant lanes - c; */
    for (int c = 0; c < lanes; c++)
      sum[at + c] = zero.of[c] + 0;
  }
}

/** Adds `factor` times z to the sums of the pack that begins at `at`. */
/*@ requires can_add(width, at, sum) && readable(z, pack_start(width, 1)) && apart(sum, z);
    assigns PACK(sum);
    ensures math: ADDED(sum, pack_start(width, 1), scaled{Pre}(factor, z, at, k)); */
ROW_KERNEL void pack_add_scaled(int width, Real factor, const Real *z, Size at, Real *sum) {
  const int lanes = pack_lanes(width);
  SIMD
  /*@ loop invariant 0 <= c <= lanes;
      loop invariant ADDED(sum, c, scaled{Pre}(factor, z, at, k));
      loop assigns c, PACK(sum);
      loop variant lanes - c; */
  for (int c = 0; c < lanes; c++)
    sum[at + c] += factor * z[c];
}

/** Adds an entry e of \f$D^T\f$ times the pressure at p, and for a second node the next pressure. */
/*@ requires sums: can_add(width, at, sum) && apart(sum, e) && apart(sum, p);
    requires factors: readable(e, width) && readable(p, width == 4 ? 4 : 2);
    assigns PACK(sum);
    ensures math: ADDED(sum, pack_start(width, 1), pressed{Pre}(width, e, p, at, k)); */
ROW_KERNEL void pack_add_pressed(int width, const Real *e, const Real *p, Size at, Real *sum) {
  const int lanes = pack_lanes(width);
  const Velocity twice = {{e[0], e[1], e[2], e[3], e[0], e[1], e[2], e[3]}};
  const Velocity pi = width == 4 ? (Velocity){{p[0], p[1], p[0], p[1], p[2], p[3], p[2], p[3]}}
                                 : velocity_spread(width, p);
  /*@ assert \forall integer c; 0 <= c < lanes ==>
        equal(pi.of[c], p[(c < width ? 0 : 2) + c % 2]) && equal(twice.of[c], e[c < 4 ? c : c - 4]); */
  SIMD
  /*@ loop invariant 0 <= c <= lanes;
      loop invariant ADDED(sum, c, pressed{Pre}(width, e, p, at, k));
      loop assigns c, PACK(sum);
      loop variant lanes - c; */
  for (int c = 0; c < lanes; c++)
    sum[at + c] += (width == 4 ? twice.of[c] : e[c]) * pi.of[c];
}

/** Adds \f$i\beta\f$ times the pack's numbers in `mass`. */
/*@ requires can_add(width, at, sum) && at % 2 == 0 && readable(mass, bundle_size(width)) && apart(sum, mass);
    assigns PACK(sum);
    ensures math: ADDED(sum, pack_start(width, 1), turned{Pre}(beta, mass, k)); */
ROW_KERNEL void pack_add_turned(int width, Real beta, const Real *mass, Size at, Real *sum) {
  const int lanes = pack_lanes(width), last = lanes - 2;
  const Real *m = &mass[at];
  const Velocity i_beta = velocity_all(-beta, beta);
  const Velocity swapped = {{m[1], m[0], m[3], m[2], m[5], m[4], m[last + 1], m[last]}};
  /*@ assert \forall integer c; 0 <= c < lanes ==> equal(i_beta.of[c], c % 2 == 0 ? -beta : beta) &&
        equal(swapped.of[c], mass[at + (c % 2 == 0 ? c + 1 : c - 1)]); */
  SIMD
  /*@ loop invariant 0 <= c <= lanes;
      loop invariant ADDED(sum, c, turned{Pre}(beta, mass, k));
      loop assigns c, PACK(sum);
      loop variant lanes - c; */
  for (int c = 0; c < lanes; c++)
    sum[at + c] += i_beta.of[c] * swapped.of[c];
}

/** Adds term j of \f$D^T\pi\f$ at the nodes of a pack. */
/*@ requires bundle: can_sum_bundle(kkt, width, node, x, sum);
    requires place: 0 <= pack < packs_in_bundle(width) && 0 <= j < kkt->gradient.row[node].length;
    assigns OWN_PACK(sum);
    ensures math: IN_PACK(sum[k] == \old(sum[k] + gradient_term(kkt, width, x, node, k, j))); */
ROW_KERNEL void pack_add_gradient(const Kkt *kkt, int width, Index node, Size pack, Size j,
                                  const Real *x, Real *sum) {
  const Sparse *matrix = &kkt->gradient;
  const Real *entry = &matrix->value[width * (matrix->row[node].first_entry + j)];
  const Real *pressure = pack_operand(matrix, width, node, pack, j, 2, &x[kkt->pressures]);
  const Size at = pack_lanes(width) * pack;
  //@ assert at == pack_start(width, pack) && row_ok(matrix, matrix->row[node]);
  /*@ assert IN_PACK(entry{Pre, Pre}(matrix, ROW_OF(matrix, k), j, lane_at(k, width)) ==
        entry[k - at < width ? k - at : k - at - 4]); */
  /*@ assert IN_PACK(operand{Pre, Pre}(matrix, ROW_OF(matrix, k), j, x + kkt->pressures, 2, k % 2) ==
        pressure[(k - at < width ? 0 : 2) + (k - at) % 2]); */
  //@ assert IN_PACK(gradient_term(kkt, width, x, node, k, j) == pressed(width, entry, pressure, at, k));
  pack_add_pressed(width, entry, pressure, at, sum);
}

/** Adds term j of Kz or Mz, as `slot` says, at the nodes of a pack. */
/*@ requires bundle: can_sum_bundle(kkt, width, node, x, sum) && (slot == STIFFNESS || slot == MASS);
    requires place: 0 <= pack < packs_in_bundle(width) && 0 <= j < kkt->velocity.row[node].length;
    assigns OWN_PACK(sum);
    ensures math: IN_PACK(sum[k] == \old(sum[k] + velocity_term(kkt, width, slot, x, node, k, j))); */
ROW_KERNEL void pack_add_velocity(const Kkt *kkt, int width, int slot, Index node, Size pack,
                                  Size j, const Real *x, Real *sum) {
  const Sparse *matrix = &kkt->velocity;
  //@ assert row_ok(matrix, matrix->row[node]);
  const Real factor = matrix->value[2 * (matrix->row[node].first_entry + j) + slot];
  const Real *z = pack_operand(matrix, width, node, pack, j, width, x);
  const Size at = pack_lanes(width) * pack;
  //@ assert at == pack_start(width, pack);
  //@ assert IN_PACK(entry{Pre, Pre}(matrix, ROW_OF(matrix, k), j, slot) == factor);
  //@ assert IN_PACK(operand{Pre, Pre}(matrix, ROW_OF(matrix, k), j, x, width, lane_at(k, width)) == z[k - at]);
  //@ assert IN_PACK(velocity_term(kkt, width, slot, x, node, k, j) == scaled(factor, z, at, k));
  pack_add_scaled(width, factor, z, at, sum);
}

/** Adds \f$D^T\pi\f$ at each node of a bundle to its sums. */
/*@ requires can_sum_bundle(kkt, width, node, x, sum);
    assigns SUMS(sum);
    ensures math: EACH(sum[k] == \old(sum[k] + GRADIENT_TERMS(Pre, kkt->gradient.row[node].length))); */
ROW_KERNEL void bundle_add_gradient(const Kkt *kkt, int width, Index node, const Real *x,
                                    Real *sum) {
  const Size length = kkt->gradient.row[node].length;
  /*@ loop invariant 0 <= j <= length;
      loop invariant EACH(sum[k] == \at(sum[k], Pre) + GRADIENT_TERMS(Pre, j));
      loop assigns j, SUMS(sum);
      loop variant length - j; */
  for (Size j = 0; j < length; j++) {
    UNROLLED
    /*@ loop invariant 0 <= pack <= packs_in_bundle(width);
        loop invariant PACKS_HAVE(sum, gradient_term{Pre}(kkt, width, x, node, k, j));
        loop assigns pack, SUMS(sum);
        loop variant 4 - pack; */
    for (Size pack = 0; pack < bundle_packs(width); pack++) {
      //@ assert same_operands{Pre, Pre, Here}(&kkt->gradient, x + kkt->pressures, 2);
      /*@ assert EACH(gradient_term(kkt, width, x, node, k, j) ==
            gradient_term{Pre}(kkt, width, x, node, k, j)); */
      pack_add_gradient(kkt, width, node, pack, j, x, sum);
    }
  }
}

/** Likewise adds Kz to `sum`, and Mz to `mass`. */
/*@ requires can_sum_bundle(kkt, width, node, x, sum) && is_sum_room(kkt, x, mass) && apart(sum, mass);
    assigns SUMS(sum), SUMS(mass);
    ensures math: stiffness: EACH(sum[k] == \old(sum[k] + VELOCITY_TERMS(Pre, STIFFNESS, kkt->velocity.row[node].length)));
    ensures math: mass: EACH(mass[k] == \old(mass[k] + VELOCITY_TERMS(Pre, MASS, kkt->velocity.row[node].length))); */
ROW_KERNEL void bundle_add_velocity(const Kkt *kkt, int width, Index node, const Real *x, Real *sum,
                                    Real *mass) {
  const Size length = kkt->velocity.row[node].length;
  /*@ loop invariant 0 <= j <= length;
      loop invariant EACH(sum[k] == \at(sum[k], Pre) + VELOCITY_TERMS(Pre, STIFFNESS, j));
      loop invariant EACH(mass[k] == \at(mass[k], Pre) + VELOCITY_TERMS(Pre, MASS, j));
      loop assigns j, SUMS(sum), SUMS(mass);
      loop variant length - j; */
  for (Size j = 0; j < length; j++) {
    UNROLLED
    /*@ loop invariant 0 <= pack <= packs_in_bundle(width);
        loop invariant PACKS_HAVE(sum, velocity_term{Pre}(kkt, width, STIFFNESS, x, node, k, j));
        loop invariant PACKS_HAVE(mass, velocity_term{Pre}(kkt, width, MASS, x, node, k, j));
        loop assigns pack, SUMS(sum), SUMS(mass);
        loop variant 4 - pack; */
    for (Size pack = 0; pack < bundle_packs(width); pack++) {
      //@ assert same_operands{Pre, Pre, Here}(&kkt->velocity, x, width);
      //@ assert KEEPS_VELOCITY_TERMS(STIFFNESS);
      pack_add_velocity(kkt, width, STIFFNESS, node, pack, j, x, sum);
      //@ assert same_operands{Pre, Pre, Here}(&kkt->velocity, x, width);
      //@ assert KEEPS_VELOCITY_TERMS(MASS);
      pack_add_velocity(kkt, width, MASS, node, pack, j, x, mass);
    }
  }
}

/** Adds \f$i\beta\f$ times `mass` to `sum`. */
/*@ requires sums: (width == 4 || width == 6) && writable(sum, bundle_size(width));
    requires masses: readable(mass, bundle_size(width)) && apart(sum, mass);
    assigns SUMS(sum);
    ensures math: EACH(sum[k] == \old(sum[k] + turned(beta, mass, k))); */
ROW_KERNEL void bundle_add_turned(int width, Real beta, const Real *mass, Real *sum) {
  UNROLLED
  /*@ loop invariant 0 <= pack <= packs_in_bundle(width);
      loop invariant PACKS_HAVE(sum, turned{Pre}(beta, mass, k));
      loop assigns pack, SUMS(sum);
      loop variant 4 - pack; */
  for (Size pack = 0; pack < bundle_packs(width); pack++)
    pack_add_turned(width, beta, mass, pack_lanes(width) * pack, sum);
}

/** Zx at the nodes of a bundle, fixed or not. */
/*@ requires can_sum_bundle(kkt, width, node, x, sum);
    assigns SUMS(sum);
    ensures math: holds_products{Pre, Post}(kkt, width, beta, x, node, sum); */
ROW_KERNEL void bundle_product(const Kkt *kkt, int width, Real beta, Index node, const Real *x,
                               Real *sum) {
  Real mass[BUNDLE_ROOM];
  bundle_clear(width, sum);
  bundle_clear(width, mass);
  //@ assert same_operands{Pre, Pre, Here}(&kkt->gradient, x + kkt->pressures, 2);
  /*@ assert EACH(equal(GRADIENT_TERMS(Here, kkt->gradient.row[node].length),
        gradient_sum{Pre, Pre}(kkt, x, node + point_at(k, width), lane_at(k, width)))); */
  bundle_add_gradient(kkt, width, node, x, sum);
  //@ assert same_operands{Pre, Pre, Here}(&kkt->velocity, x, width);
  //@ assert SUMS_ROWS(STIFFNESS);
  //@ assert SUMS_ROWS(MASS);
  bundle_add_velocity(kkt, width, node, x, sum, mass);
  //@ assert holds_parts{Pre, Here}(kkt, width, x, node, sum, &mass[0]);
  //@ assert is_complex{Pre}(kkt) && \at(kkt->width, Pre) == width;
  /*@ assert EACH(is_paired(width, k) && sum[k] + turned(beta, &mass[0], k) ==
        bundle_sum{Pre}(kkt, width, beta, x, node, k)); */
  bundle_add_turned(width, beta, mass, sum);
}

#endif
