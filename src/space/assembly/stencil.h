/** @file
 * The *stencil* of a kind is the row of its points inside one coarse cell, with the geometry and the
 * level left out. See assemble.h for an example. */
#ifndef SPACE_ASSEMBLY_STENCIL_H
#define SPACE_ASSEMBLY_STENCIL_H

#include "linalg/blocks.h"
#include "space/assembly/kind.h"

/** No shift reaches further than across one element, with both degrees at their largest. */
#define SHIFT_LIMIT (DEGREE_LIMIT * DEGREE_LIMIT)

/** One entry of a stencil. */
typedef struct {
  Point shift; /**< From the row's point to the column's, in 1 / (row degree * column degree). */
  int support; /**< The smallest face of the cell that has both points. */
  Tensor tensor;
} StencilEntry;

/** The entries from `begin` to `end - 1`; the one at the row's own point, if any, is first. Those
 * from `end` to `zeros_end - 1` are zero in a straight cell, but not in a curved one. */
typedef struct {
  Index begin, end, zeros_end;
} StencilRow;

/** The stencils of all kinds. */
typedef struct {
  Form form;
  Index entry_count;
  StencilRow *row; /**< For each kind. */
  StencilEntry *entry;
} Stencils;

#ifdef __FRAMAC__
#include "verify/space/assembly/stencil.acsl"
#endif

/** Sums up the rows of a form. */
bool stencils_build(Pool *pool, Form form, Stencils *stencils);

/** Whether the rows stay within the entries, and the shifts and supports within their limits. */
/*@ requires stencils_allocated(stencils);
    assigns \nothing;
    ensures math: \result <==> stencils_ok(stencils); */
bool stencils_are_valid(const Stencils *stencils);

/** One weight of stencil_column(). The division by the row's degree leaves no remainder. */
/*@ requires form_ok(form) && 0 <= row <= SUBDIVISION_LIMIT && \abs(shift) <= SHIFT_LIMIT;
    assigns \nothing;
    ensures -WEIGHT_LIMIT <= \result <= WEIGHT_LIMIT; */
static inline Index stencil_weight(Form form, Index row, Index shift) {
  const Index scaled = form.column_degree * row + shift;
  return form.row_degree == 1 ? scaled : form.row_degree == 2 ? scaled / 2 : scaled / 4;
}

/** The point of the columns' lattice that an entry patterns to. */
/*@ requires form: form_ok(form) && weights_between(row, 0, SUBDIVISION_LIMIT);
    requires point: weights_between(shift, -SHIFT_LIMIT, SHIFT_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, -WEIGHT_LIMIT, WEIGHT_LIMIT); */
static inline Point stencil_column(Form form, Point row, Point shift) {
  return (Point){{stencil_weight(form, row.weight[0], shift.weight[0]),
                  stencil_weight(form, row.weight[1], shift.weight[1]),
                  stencil_weight(form, row.weight[2], shift.weight[2]),
                  stencil_weight(form, row.weight[3], shift.weight[3])}};
}

#endif
