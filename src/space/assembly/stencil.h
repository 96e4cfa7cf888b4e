/** @file
 * The *stencil* of a kind is the row of its points inside one coarse cell, with the geometry and the
 * level left out. See assemble.h for an example. */
#ifndef SPACE_ASSEMBLY_STENCIL_H
#define SPACE_ASSEMBLY_STENCIL_H

#include "linalg/blocks.h"
#include "space/assembly/leap.h"

/** One entry of a stencil. */
typedef struct {
  Point shift; /**< From the row's point to the column's, in 1 / (row degree * column degree). */
  Leap leap;   /**< The same, as the assembly takes it. */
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

#endif
