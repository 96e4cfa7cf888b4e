/** @file
 * The rows of a form inside one coarse cell, for every cell and level at once.
 *
 * Which elements surround a lattice point depends only on its *kind*: its place within an element
 * (its weights modulo the degree) and the face of the cell that it lies in (its support). */
#ifndef SPACE_ASSEMBLY_STENCIL_H
#define SPACE_ASSEMBLY_STENCIL_H

#include "linalg/blocks.h"
#include "mesh/topology.h"
#include "space/form.h"

/** The most kinds that a form has: 16 supports times 4^3 places. */
#define KIND_LIMIT 1024
/** No shift reaches further than across one element, with both degrees at their largest. */
#define SHIFT_LIMIT 16

/** One entry of a row. */
typedef struct {
  Point shift; /**< From the row's point to the column's, in 1 / (row degree * column degree). */
  Tensor tensor;
} StencilEntry;

/** The rows of all kinds. Where a row has an entry at its own point, that one is first. */
typedef struct {
  Form form;
  Index entry_count;
  Range *row; /**< The entries of each kind. */
  StencilEntry *entry;
} Stencils;

#ifdef __FRAMAC__
#include "verify/space/assembly/stencil.acsl"
#endif

/** Sums up the rows of a form. */
bool stencils_build(Pool *pool, Form form, Stencils *stencils);

/** Whether the rows stay within the entries, and the shifts within their limit. */
/*@ requires stencils_allocated(stencils);
    assigns \nothing;
    ensures math: \result <==> stencils_ok(stencils); */
bool stencils_are_valid(const Stencils *stencils);

/** A weight of either sign, modulo a degree. */
/*@ requires is_degree(degree);
    assigns \nothing;
    ensures 0 <= \result < 4; */
static inline int stencil_place(Index weight, Index degree) {
  const Index rest = (weight % 4 + 4) % 4;
  return degree == 4 ? rest : degree == 2 ? rest % 2 : 0;
}

/** The kind of a row's point. */
/*@ requires form_ok(form);
    assigns \nothing;
    ensures 0 <= \result < KIND_LIMIT; */
static inline int stencil_kind(Form form, Point point) {
  const int place = stencil_place(point.weight[0], form.row_degree) +
                    4 * stencil_place(point.weight[1], form.row_degree) +
                    16 * stencil_place(point.weight[2], form.row_degree);
  return SUPPORTS * place + lattice_support(point);
}

/** One weight of stencil_column(). The division by the row's degree leaves no remainder. */
/*@ requires form_ok(form) && 0 <= row <= SUBDIVISION_LIMIT && \abs(shift) <= SHIFT_LIMIT;
    assigns \nothing;
    ensures -WEIGHT_LIMIT <= \result <= WEIGHT_LIMIT; */
static inline Index stencil_weight(Form form, Index row, Index shift) {
  const Index scaled = form.column_degree * row + shift;
  return form.row_degree == 1 ? scaled : form.row_degree == 2 ? scaled / 2 : scaled / 4;
}

/** The point of the columns' lattice that an entry leads to. */
/*@ requires form_ok(form) && weights_between(row, 0, SUBDIVISION_LIMIT);
    requires weights_between(shift, -SHIFT_LIMIT, SHIFT_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, -WEIGHT_LIMIT, WEIGHT_LIMIT); */
static inline Point stencil_column(Form form, Point row, Point shift) {
  return (Point){{stencil_weight(form, row.weight[0], shift.weight[0]),
                  stencil_weight(form, row.weight[1], shift.weight[1]),
                  stencil_weight(form, row.weight[2], shift.weight[2]),
                  stencil_weight(form, row.weight[3], shift.weight[3])}};
}

#endif
