/** @file
 * The operator entry by entry, for direct solvers and for smoothers that work on patches.
 *
 * Complex unknown number i is `x[2i] + i x[2i+1]`. The rows and columns of fixed nodes are left
 * out, so their rows are empty. */
#ifndef KKT_ENTRIES_H
#define KKT_ENTRIES_H

#include "kkt/kkt.h"

/** More entries than any memory holds; a count stops here. */
#define ENTRIES_LIMIT 4000000000000000000

/** Room for the entries of a row. */
typedef struct {
  Size capacity;
  Size count;    /**< The entries that were offered; only `capacity` of them are stored. */
  Size *column;  /**< May be NULL if the capacity is zero. */
  double *value; /**< Real and imaginary part of each. */
} Entries;

#ifdef __FRAMAC__
#include "verify/kkt/entries.acsl"
#endif

/** Appends the entries of a row of Z. Z is symmetric, so they are its column too. */
/*@ requires can_list(kkt, entries) && 0 <= unknown < kkt->size / 2;
    assigns ENTRIES_OF(entries);
    ensures extends{Pre, Post}(entries, kkt->size / 2); */
void kkt_row_entries(const Kkt *kkt, Size unknown, Entries *entries);

/** Appends one entry. */
/*@ requires entries_ok(entries) && 0 <= column;
    assigns ENTRIES_OF(entries);
    ensures longer: extends{Pre, Post}(entries, column + 1);
    ensures math: \let k = \old(entries->count); k < entries->capacity ==>
      entries->column[k] == column && equal(entries->value[2 * k], value.re) &&
      equal(entries->value[2 * k + 1], value.im); */
void entries_append(Entries *entries, Size column, Complex value);

#endif
