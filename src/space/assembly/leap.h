/** @file
 * From a row's point to the places of its columns in their lattice, in a few products.
 *
 * The *anchor* of a row's point is that point less its place (kind.h), in the columns' lattice. A column
 * lies a fixed difference d from there. With t and u the sums of two and of three weights, a point has
 * the index \f$w_0 + L(t) + P(u)\f$, where L and P count the points in lines and planes (mesh/lattice.h). And
 * \f[ L(t + d) = L(t) + dt + L(d), \qquad P(u + d) = P(u) + dL(u) + L(d)u + P(d). \f] */
#ifndef SPACE_ASSEMBLY_LEAP_H
#define SPACE_ASSEMBLY_LEAP_H

#include "space/assembly/kind.h"

/** No shift reaches further than across one element, with both degrees at their largest. */
#define SHIFT_LIMIT (DEGREE_LIMIT * DEGREE_LIMIT)

/** The index of an anchor, and its t, u and L(u). */
typedef struct {
  Size index, t, u, lines;
} Anchor;

/** What a difference adds to the index: a constant, and the multiples of those three. */
typedef struct {
  int16_t constant, t, u, lines;
} Leap;

/*@ predicate anchor_ok(Anchor anchor) =
      \abs(anchor.index) <= 4 * PLACE_LIMIT && 0 <= anchor.t <= 3 * WEIGHT_LIMIT &&
      0 <= anchor.u <= 3 * WEIGHT_LIMIT && 0 <= anchor.lines <= 1000000000000; */

/** The anchor of a row's point. */
/*@ requires form_ok(form) && weights_between(row, 0, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures anchor_ok(\result); */
Anchor leap_anchor(Form form, Point row);

/** The leap to the column that lies a neighbour_shift() from the rows of this place. */
/*@ requires form_ok(form) && 0 <= place && weights_between(shift, -SHIFT_LIMIT, SHIFT_LIMIT);
    assigns \nothing; */
Leap leap_of_shift(Form form, int place, Point shift);

/** The index of the column. */
/*@ requires anchor_ok(anchor);
    assigns \nothing;
    ensures math: \result == anchor.index + leap.constant + leap.t * anchor.t + leap.u * anchor.u + leap.lines * anchor.lines; */
static inline Size leap_from(Anchor anchor, Leap leap) {
  return anchor.index + leap.constant + leap.t * anchor.t + leap.u * anchor.u +
         leap.lines * anchor.lines;
}

#endif
