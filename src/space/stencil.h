/** @file
 * The rows of a form inside one coarse cell, for every cell and level at once.
 *
 * Which elements surround a lattice point depends only on its *kind*: its place within an element
 * (its weights modulo the degree) and the face of the cell that it lies in (its support). */
#ifndef SPACE_STENCIL_H
#define SPACE_STENCIL_H

#include "mesh/topology.h"
#include "space/form.h"

/** The most kinds that a form has: 16 supports times 4^3 places. */
#define KIND_LIMIT 1024

/** One entry of a row. */
typedef struct {
  Point shift; /**< From the row's point to the column's, in 1 / (row degree * column degree). */
  Tensor tensor;
} StencilEntry;

/** The rows of all kinds. Where a row has an entry at its own point, that one is first. */
typedef struct {
  Form form;
  Index *start; /**< The entries of kind k are `start[k]` to `start[k + 1] - 1`. */
  StencilEntry *entry;
} Stencils;

/** Sums up the rows of a form. */
bool stencils_build(Pool *pool, Form form, Stencils *stencils);

/** The kind of a row's point. */
static inline int stencil_kind(Form form, Point point) {
  const Index last = form.row_degree - 1; // The degree is a power of two.
  const Index place =
      (point.weight[0] & last) + 4 * (point.weight[1] & last) + 16 * (point.weight[2] & last);
  return SUPPORTS * place + lattice_support(point);
}

/** The point of the columns' lattice that an entry leads to. */
static inline Point stencil_column(Form form, Point row, Point shift) {
  const int halvings = form.row_degree / 2;
  Point column;
  for (int i = 0; i < 4; i++)
    column.weight[i] = (form.column_degree * row.weight[i] + shift.weight[i]) >> halvings;
  return column;
}

#endif
