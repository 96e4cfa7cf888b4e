/** @file
 * The last pass of an assembly: the elements of the curved cells are added one by one. */
#ifndef SPACE_ASSEMBLY_ELEMENTS_H
#define SPACE_ASSEMBLY_ELEMENTS_H

#include "linalg/sparse.h"
#include "mesh/points/numbering.h"
#include "space/form.h"

/** A matrix whose rows in the curved cells have all their columns, and values of their own. */
typedef struct {
  Form form;
  Index divisions; /**< The elements along an edge of a cell. */
  const Geometry *geometry;
  const Numbering *rows, *columns;
  const Sparse *matrix;
} CurvedRows;

#ifdef __FRAMAC__
#include "verify/space/assembly/elements.acsl"
#endif

/** Adds the curved elements. Each row gets them in their order, whatever the number of threads.
 * False if a row lacks a column, which consistent stencils rule out. */
/*@ requires curved_rows_ok(job);
    assigns WHOLE(job->matrix->value); */
bool assembly_add_elements(const CurvedRows *job);

#endif
