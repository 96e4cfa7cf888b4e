#include "smoother/exact/factors.h"

#include "kkt/entries.h"
#include "kkt/rows.h"

#include <math.h>

/** The real matrix (diagonal, -upper; lower, diagonal). If upper = lower it is a complex number. */
typedef struct {
  double diagonal, upper, lower;
} Block;

/** The entries of a selection, as they are listed. */
typedef struct {
  Selection selection;
  const double *scale;
  Triplets matrix; /**< Its `count` is the room in it. */
  uint64_t listed; /**< Unlike any Size in type, so that counting provably changes none. */
} Listing;

#ifdef __FRAMAC__
#include "verify/smoother/factors.acsl"
#endif

Complex factors_epsilon(const Kkt *kkt) {
  const Complex diagonal = kkt_diagonal(kkt, 0);
  const double size = diagonal.re + diagonal.im;
  return size > 0 ? (Complex){FACTORS_EPSILON * (diagonal.re / size),
                              -FACTORS_EPSILON * (diagonal.im / size)}
                  : (Complex){FACTORS_EPSILON, 0};
}

/** The place of an unknown in a selection, or -1. */
/*@ requires is_readable(selection);
    assigns \nothing;
    ensures in_range: -1 <= \result < selection.count;
    ensures math: \result >= 0 ==> unknown_at(selection, \result) == unknown; */
static Size find(Selection selection, Size unknown) {
  if (!selection.unknown)
    return 0 <= unknown && unknown < selection.count ? unknown : -1;
  Size low = 0, high = selection.count;
  /*@ loop invariant 0 <= low <= high <= selection.count;
      loop assigns low, high;
      loop variant high - low; */
  while (low < high) {
    const Size middle = low + (high - low) / 2;
    if (selection.unknown[middle] < unknown)
      low = middle + 1;
    else
      high = middle;
  }
  return low < selection.count && selection.unknown[low] == unknown ? low : -1;
}

/** Stores one entry. A real matrix takes only its real part. */
/*@ requires has_room(list);
    assigns LISTED(list);
    ensures math: \old(takes(list, 1)) ==> list->listed == \old(list->listed) + 1 &&
      has_entry(list->matrix, \old(list->listed), row, column, value.re, value.im);
    ensures earlier: \old(takes(list, 1)) && list->matrix.is_real ==> KEEPS_ENTRIES(list); */
static void put(Listing *list, Size row, Size column, Complex value) {
  const Triplets matrix = list->matrix;
  if (list->listed >= (uint64_t)matrix.count)
    return;
  const Size k = (Size)list->listed++;
  matrix.row[k] = row;
  matrix.column[k] = column;
  matrix.value[matrix.is_real ? k : 2 * k + 1] = value.im;
  matrix.value[matrix.is_real ? k : 2 * k] = value.re;
}

/** Stores a block between the unknowns at two places. Its zeros are stored too: the ordering then
 * keeps the two parts of an unknown together, which saves nine tenths of the work. */
/*@ requires has_room(list) && 0 <= i <= ENTRIES_LIMIT && 0 <= j <= ENTRIES_LIMIT;
    assigns LISTED(list);
    ensures complex: math: !list->matrix.is_real && \old(takes(list, 1)) ==>
      has_entry(list->matrix, \old(list->listed), i, j, block.diagonal, block.lower);
    ensures real_matrix: math: list->matrix.is_real && \old(takes(list, 4)) ==> \let k = \old(list->listed);
      has_entry(list->matrix, k, 2 * i, 2 * j, block.diagonal, 0) &&
      has_entry(list->matrix, k + 1, 2 * i, 2 * j + 1, -block.upper, 0) &&
      has_entry(list->matrix, k + 2, 2 * i + 1, 2 * j, block.lower, 0) &&
      has_entry(list->matrix, k + 3, 2 * i + 1, 2 * j + 1, block.diagonal, 0); */
static void put_block(Listing *list, Size i, Size j, Block block) {
  if (!list->matrix.is_real) {
    put(list, i, j, (Complex){block.diagonal, block.lower});
    return;
  }
  put(list, 2 * i, 2 * j, (Complex){block.diagonal, 0});
  put(list, 2 * i, 2 * j + 1, (Complex){-block.upper, 0});
  put(list, 2 * i + 1, 2 * j, (Complex){block.lower, 0});
  put(list, 2 * i + 1, 2 * j + 1, (Complex){block.diagonal, 0});
}

/*@ assigns \nothing;
    ensures math: \let scale = left * right; \result.diagonal == scale * block.diagonal &&
      \result.upper == scale * block.upper && \result.lower == scale * block.lower; */
static Block scaled_block(double left, Block block, double right) {
  const double scale = left * right;
  return (Block){scale * block.diagonal, scale * block.upper, scale * block.lower};
}

/** Stores a block of Z in row i of the selection, scaled, if its column is selected too. */
/*@ requires can_put(list, i);
    assigns LISTED(list); */
static void put_scaled(Listing *list, Size i, Size column, Block block) {
  const Size j = find(list->selection, column);
  if (j >= 0 && list->scale[i] > 0 && list->scale[j] > 0)
    put_block(list, i, j, scaled_block(list->scale[i], block, list->scale[j]));
}

/** Entry j in a row of the masses, for the component along an axis. */
/*@ requires level: kkt_ok(kkt) && !is_complex(kkt);
    requires place: row_ok(&kkt->masses, row) && 0 <= j < row.length && 0 <= 2 * axis < kkt->width;
    assigns \nothing;
    ensures math: equal(\result.diagonal, 0) &&
      \result.upper == kkt->beta * value_of(&kkt->masses, row, j, 2 * axis + 1) &&
      \result.lower == kkt->beta * value_of(&kkt->masses, row, j, 2 * axis); */
static Block mass_block(const Kkt *kkt, Row row, Index j, int axis) {
  return (Block){0, kkt->beta * sparse_value(&kkt->masses, row, j, 2 * axis + 1),
                 kkt->beta * sparse_value(&kkt->masses, row, j, 2 * axis)};
}

/** The terms of \f$M_c\f$ and \f$M_o\f$ in the row of one component at a node. */
/*@ requires listing: can_put(list, i) && kkt_ok(kkt) && !is_complex(kkt) && spares_level(list, kkt);
    requires place: 0 <= node < kkt->nodes && 0 <= 2 * axis < kkt->width;
    assigns LISTED(list); */
static void put_masses(Listing *list, const Kkt *kkt, Size i, Index node, int axis) {
  const Sparse *masses = &kkt->masses;
  const Row row = masses->row[node];
  /*@ loop invariant 0 <= j <= row.length && kkt_ok(kkt) && can_put(list, i);
      loop assigns j, LISTED(list);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    put_scaled(list, i, (Size)(kkt->width / 2) * sparse_column(masses, row, j) + axis,
               mass_block(kkt, row, j, axis));
}

/** A row of the complex Z; of a real one, all but its masses. */
/*@ requires can_put(list, i) && entries_ok(entries) && spares_entries(list, entries);
    assigns LISTED(list); */
static void put_entries(Listing *list, Size i, const Entries *entries) {
  const Size count = entries->count < entries->capacity ? entries->count : entries->capacity;
  /*@ loop invariant 0 <= k <= count && can_put(list, i) && entries_ok(entries);
      loop invariant count <= entries->capacity;
      loop assigns k, LISTED(list);
      loop variant count - k; */
  for (Size k = 0; k < count; k++) {
    const double mass = list->matrix.is_real ? 0 : entries->value[2 * k + 1];
    put_scaled(list, i, entries->column[k], (Block){entries->value[2 * k], mass, mass});
  }
}

/** \f$-\varepsilon\f$. */
/*@ requires kkt_ok(kkt) && kkt->nodes > 0;
    assigns \nothing;
    ensures math: \result.diagonal == -epsilon_re(kkt) && \result.upper == \result.lower == -epsilon_im(kkt); */
static Block pressure_block(const Kkt *kkt) {
  const Complex epsilon = factors_epsilon(kkt);
  return (Block){-epsilon.re, -epsilon.im, -epsilon.im};
}

/** What Z lacks in the row of an unknown. What is no unknown gets the equation x = 0. */
/*@ requires listing: can_put(list, i) && kkt_ok(kkt) && kkt->nodes > 0 && spares_level(list, kkt);
    requires place: 0 <= unknown;
    assigns LISTED(list); */
static void complete_row(Listing *list, const Kkt *kkt, Size i, Size unknown) {
  const int dim = kkt->width / 2;
  if (!(list->scale[i] > 0))
    put_block(list, i, i, (Block){1, 0, 0});
  else if (unknown >= kkt->pressures / 2)
    put_block(list, i, i, pressure_block(kkt));
  else if (!kkt_is_complex(kkt))
    put_masses(list, kkt, i, (Index)(unknown / dim), (int)(unknown % dim));
}

/** At least the number of entries in the row of an unknown, its epsilon included. */
/*@ requires kkt_ok(kkt) && 0 <= unknown < kkt->size / 2;
    assigns \nothing;
    ensures 0 <= \result <= 4 * (integer)INT32_MAX; */
static Size row_bound(const Kkt *kkt, Size unknown) {
  const int dim = kkt->width / 2;
  if (unknown >= kkt->pressures / 2)
    return 2 + (Size)dim * kkt->divergence.row[unknown - kkt->pressures / 2].length;
  const Size node = unknown / dim;
  return (Size)kkt->velocity.row[node].length + kkt->gradient.row[node].length +
         (kkt_is_complex(kkt) ? 0 : kkt->masses.row[node].length);
}

/*@ requires is_readable(selection) && 0 <= i < selection.count;
    assigns \nothing;
    ensures \result == unknown_at(selection, i); */
static Size selected(Selection selection, Size i) {
  return selection.unknown ? selection.unknown[i] : i;
}

/** \f$W^{-1/2}\f$ of the selected unknowns. */
/*@ requires level: weights_ok(kkt, weights) && nonnegative(weights->inverse, points_of(kkt));
    requires selection: selects(selection, kkt->size / 2);
    requires room: writable(scale, selection.count) && apart(scale, weights->inverse);
    assigns scale[0 .. selection.count - 1];
    ensures nonnegative(scale, selection.count); */
static void find_scales(const Kkt *kkt, const Weights *weights, Selection selection,
                        double *scale) {
  /*@ loop invariant 0 <= i <= selection.count && nonnegative(scale, i);
      loop assigns i, scale[0 .. selection.count - 1];
      loop variant selection.count - i; */
  for (Size i = 0; i < selection.count; i++)
    scale[i] = sqrt(weights_inverse_at(kkt, weights, selected(selection, i)));
}

/** Bounds on the entries in the rows of a selection. */
typedef struct {
  Size all, longest;
} Extent;

/** The sum stops growing at a size that no request to a pool survives. */
/*@ requires kkt_ok(kkt) && selects(selection, kkt->size / 2);
    assigns \nothing;
    ensures 0 <= \result.all <= ENTRIES_LIMIT / 4 && 0 <= \result.longest <= ENTRIES_LIMIT; */
static Extent extent_of(const Kkt *kkt, Selection selection) {
  Size all = 0, longest = 0;
  /*@ loop invariant 0 <= i <= selection.count && 0 <= all <= ENTRIES_LIMIT / 4 && 0 <= longest <= ENTRIES_LIMIT;
      loop assigns i, all, longest;
      loop variant selection.count - i; */
  for (Size i = 0; i < selection.count; i++) {
    const Size length = row_bound(kkt, selected(selection, i));
    all += all < ENTRIES_LIMIT / 8 ? length : 0;
    longest = length > longest ? length : longest;
  }
  return (Extent){all, longest};
}

/** Lists the row of the unknown at place i, by way of `row`. */
/*@ requires listing: can_put(list, i) && can_list(kkt, row) && are_apart(list, kkt, row);
    requires place: kkt->nodes > 0 && 0 <= unknown < kkt->size / 2;
    assigns LISTED(list), ROW_OF(row);
    ensures 0 <= row->count <= ENTRIES_LIMIT; */
static void put_row(Listing *list, const Kkt *kkt, Size i, Size unknown, Entries *row) {
  row->count = 0;
  kkt_row_entries(kkt, unknown, row);
  put_entries(list, i, row);
  complete_row(list, kkt, i, unknown);
}

/*@ requires listing: has_room(list) && can_list(kkt, row) && are_apart(list, kkt, row) && kkt->nodes > 0;
    requires selection: selects(list->selection, kkt->size / 2) && readable(list->scale, list->selection.count);
    requires apart: spares_selection(list, row);
    assigns LISTED(list), ROW_OF(row); */
static void put_rows(Listing *list, const Kkt *kkt, Entries *row) {
  const Selection selection = list->selection;
  /*@ loop invariant 0 <= i <= selection.count && 0 <= row->count <= ENTRIES_LIMIT;
      loop assigns i, LISTED(list), ROW_OF(row);
      loop variant selection.count - i; */
  for (Size i = 0; i < selection.count; i++) {
    //@ assert unknown_at(selection, i) == unknown_at{Pre}(selection, i) && kkt->size == \at(kkt->size, Pre);
    put_row(list, kkt, i, selected(selection, i), row);
  }
}

/** Room for the blocks between `count` unknowns. */
/*@ requires pool_ok(pool) && 0 <= count <= ENTRIES_LIMIT / 4 && 0 <= blocks <= ENTRIES_LIMIT / 4;
    assigns ALLOCATION(pool);
    ensures clock: STAYS_FAILED(pool);
    ensures sizes: 0 <= \result.order <= 2 * count && 0 <= \result.count <= ENTRIES_LIMIT;
    ensures room: !has_failed(pool) ==> NEW(\result.row) && NEW(\result.column) && NEW(\result.value) &&
      \valid(\result.row + (0 .. \result.count - 1)) && \valid(\result.column + (0 .. \result.count - 1)) &&
      writable(\result.value, \result.is_real ? \result.count : 2 * \result.count); */
static Triplets new_triplets(Pool *pool, Size count, Size blocks, bool is_real) {
  const Size room = is_real ? 4 * blocks : blocks;
  return (Triplets){is_real ? 2 * count : count,
                    room,
                    POOL_NEW(pool, Size, room),
                    POOL_NEW(pool, Size, room),
                    POOL_NEW(pool, double, is_real ? room : 2 * room),
                    is_real};
}

bool factors_build(Pool *pool, const Kkt *kkt, const Weights *weights, Selection selection,
                   double *scale, Lu *lu) {
  find_scales(kkt, weights, selection, scale);
  Pool temporary = {.error = pool->error};
  const Extent extent = extent_of(kkt, selection);
  Entries row = {extent.longest, 0, POOL_NEW(&temporary, Size, extent.longest),
                 POOL_NEW(&temporary, double, 2 * extent.longest)};
  Listing list = {selection, scale,
                  new_triplets(&temporary, selection.count, extent.all, !kkt_is_complex(kkt)), 0};
  bool done = pool->error->status == STOKESMG_OK;
  if (done) {
    put_rows(&list, kkt, &row);
    if (list.listed < (uint64_t)list.matrix.count)
      list.matrix.count = (Size)list.listed;
    done = lu_factor(pool, &list.matrix, lu);
  }
  pool_free(&temporary);
  return done;
}
