/** @file
 * The *kind* of a row's point decides which elements of a coarse cell surround it. It has two parts:
 * the face of the cell that the point lies in (its support), and its *place* in an element, which is
 * its first three weights modulo the degree. See assemble.h for an example. */
#ifndef SPACE_ASSEMBLY_KIND_H
#define SPACE_ASSEMBLY_KIND_H

#include "mesh/support.h"
#include "space/form.h"

/** A place has three digits in base DEGREE_LIMIT. */
#define PLACE_COUNT (DEGREE_LIMIT * DEGREE_LIMIT * DEGREE_LIMIT)
/** Kinds are numbered `SUPPORTS * place + support`. Most of these numbers belong to no point. */
#define KIND_LIMIT (SUPPORTS * PLACE_COUNT)

/** A weight of either sign, modulo a degree. */
/*@ requires is_degree(degree);
    assigns \nothing;
    ensures 0 <= \result < DEGREE_LIMIT; */
static inline int kind_digit(Index weight, Index degree) {
  const Index rest = (weight % DEGREE_LIMIT + DEGREE_LIMIT) % DEGREE_LIMIT;
  return degree == DEGREE_LIMIT ? rest : degree == 2 ? rest % 2 : 0;
}

/** The place of a row's point. It is zero at the corners of the elements. */
/*@ requires form_ok(form);
    assigns \nothing;
    ensures 0 <= \result < PLACE_COUNT; */
static inline int kind_place(Form form, Point point) {
  return kind_digit(point.weight[0], form.row_degree) +
         DEGREE_LIMIT * (kind_digit(point.weight[1], form.row_degree) +
                         DEGREE_LIMIT * kind_digit(point.weight[2], form.row_degree));
}

/** The kind of a row's point. */
/*@ requires form_ok(form);
    assigns \nothing;
    ensures 0 <= \result < KIND_LIMIT; */
static inline int kind_of(Form form, Point point) {
  return SUPPORTS * kind_place(form, point) + lattice_support(point);
}

/** Whether a number can be the kind of a point. In a triangle the three digits are those of all the
 * weights, which sum to a multiple of the degree. */
/*@ requires form: form_ok(form);
    requires kind: 0 <= kind < KIND_LIMIT;
    assigns \nothing; */
static inline bool kind_occurs(Form form, int kind) {
  const int place = kind / SUPPORTS, a = place % DEGREE_LIMIT;
  const int b = place / DEGREE_LIMIT % DEGREE_LIMIT, c = place / DEGREE_LIMIT / DEGREE_LIMIT;
  return a < form.row_degree && b < form.row_degree && c < form.row_degree &&
         kind % SUPPORTS <= support_of_cell(form.dim) &&
         (form.dim == 3 || (a + b + c) % form.row_degree == 0);
}

#endif
