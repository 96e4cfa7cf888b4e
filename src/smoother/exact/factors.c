#include "smoother/exact/factors.h"

#include "kkt/entries.h"
#include "kkt/rows.h"

#include <math.h>

#define EPSILON 1e-9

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
  return size > 0 ? (Complex){EPSILON * (diagonal.re / size), -EPSILON * (diagonal.im / size)}
                  : (Complex){EPSILON, 0};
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
    assigns LISTED(list); */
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
    assigns LISTED(list); */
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

/** Stores a block of Z in row i of the selection, scaled, if its column is selected too. */
/*@ requires can_put(list, i);
    assigns LISTED(list); */
static void put_scaled(Listing *list, Size i, Size column, Block block) {
  const Size j = find(list->selection, column);
  const double scale = j < 0 ? 0 : list->scale[i] * list->scale[j];
  if (scale > 0)
    put_block(list, i, j,
              (Block){scale * block.diagonal, scale * block.upper, scale * block.lower});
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
               (Block){0, kkt->beta * sparse_value(masses, row, j, 2 * axis + 1),
                       kkt->beta * sparse_value(masses, row, j, 2 * axis)});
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

/** What Z lacks in the row of an unknown. What is no unknown gets the equation x = 0. */
/*@ requires listing: can_put(list, i) && kkt_ok(kkt) && kkt->nodes > 0 && spares_level(list, kkt);
    requires place: 0 <= unknown;
    assigns LISTED(list); */
static void complete_row(Listing *list, const Kkt *kkt, Size i, Size unknown) {
  const int dim = kkt->width / 2;
  const Complex epsilon = factors_epsilon(kkt);
  if (!(list->scale[i] > 0))
    put_block(list, i, i, (Block){1, 0, 0});
  else if (unknown >= kkt->pressures / 2)
    put_block(list, i, i, (Block){-epsilon.re, -epsilon.im, -epsilon.im});
  else if (!kkt_is_complex(kkt))
    put_masses(list, kkt, i, (Index)(unknown / dim), (int)(unknown % dim));
}

/** At least the number of entries in the row of an unknown, its epsilon included. */
/*@ requires kkt_ok(kkt) && 0 <= unknown < kkt->size / 2;
    assigns \nothing; */
static Size row_bound(const Kkt *kkt, Size unknown) {
  const int dim = kkt->width / 2;
  if (unknown >= kkt->pressures / 2)
    return 2 + (Size)dim * kkt->divergence.row[unknown - kkt->pressures / 2].length;
  const Size node = unknown / dim;
  return (Size)kkt->velocity.row[node].length + kkt->gradient.row[node].length +
         (kkt_is_complex(kkt) ? 0 : kkt->masses.row[node].length);
}

bool factors_build(Pool *pool, const Kkt *kkt, const Weights *weights, Selection selection,
                   double *scale, Lu *lu) {
  Pool temporary = {.error = pool->error};
  const bool is_real = !kkt_is_complex(kkt);
  Size room = 0, longest = 0;
  for (Size i = 0; i < selection.count; i++) {
    const Size unknown = selection.unknown ? selection.unknown[i] : i;
    const Size length = row_bound(kkt, unknown);
    scale[i] = sqrt(weights_inverse_at(kkt, weights, unknown));
    room += is_real ? 4 * length : length;
    longest = length > longest ? length : longest;
  }
  Entries row = {longest, 0, POOL_NEW(&temporary, Size, longest),
                 POOL_NEW(&temporary, double, 2 * longest)};
  Listing list = {selection,
                  scale,
                  {is_real ? 2 * selection.count : selection.count, room,
                   POOL_NEW(&temporary, Size, room), POOL_NEW(&temporary, Size, room),
                   POOL_NEW(&temporary, double, is_real ? room : 2 * room), is_real},
                  0};
  const bool has_room = pool->error->status == STOKESMG_OK;
  for (Size i = 0; has_room && i < selection.count; i++, row.count = 0) {
    const Size unknown = selection.unknown ? selection.unknown[i] : i;
    kkt_row_entries(kkt, unknown, &row);
    put_entries(&list, i, &row);
    complete_row(&list, kkt, i, unknown);
  }
  list.matrix.count = (Size)list.listed;
  const bool done = has_room && lu_factor(pool, &list.matrix, lu);
  pool_free(&temporary);
  return done;
}
