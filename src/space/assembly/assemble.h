/** @file
 * The matrix of a form on one level, with no loop over the elements of straight cells.
 *
 * **An example.** Take the pressure's matrix on level 1 of one triangle. Its rows are the six points
 * whose weights sum to 2. This is the row of the point 110, midway between the corners 0 and 1:
 * @verbatim
              002                  shift      column   elements
             /   \                ( 0  0  0)   110     A  B  C
           101 - 011              ( 1 -1  0)   200     A
          / A \ B / C \           ( 0 -1  1)   101     A  B
        200 -- 110 -- 020         (-1  0  1)   011        B  C
                                  (-1  1  0)   020           C
   @endverbatim
 * - The point's *support* is {0, 1}: it lies in that edge of the cell (mesh/support.h).
 * - Its *place* in an element is a corner. For the velocity it could also be one of the midpoints.
 * - Support and place make its *kind* (kind.h). All points of a kind, on any level, have the same
 *   *neighbours*: the elements around them in the cell, here A, B and C (neighbours.h).
 * - A *shift* leads from the row's point to a column's. Its *tensor* is the sum of the integrals over
 *   the elements that have both, with the geometry left out (space/form.h). The five shifts with
 *   their tensors are the *stencil* of the kind (stencil.h).
 * - A second triangle on the edge would have its own *view* of the point. The row is the sum of the
 *   stencils of all views, each with the geometry of its cell (merge.c).
 * - On level 2 the points 310, 220 and 130 are all of this kind; the *census* lists them (census.h).
 *   Their rows share one set of values, so the number of values does not grow with the level. Well
 *   inside a cell, rows also share their *pattern*, the offsets of their columns (fill.c).
 *
 * In a curved cell no two rows are equal. There the stencils give only the columns, and the values
 * are added element by element (elements.h). */
#ifndef SPACE_ASSEMBLY_ASSEMBLE_H
#define SPACE_ASSEMBLY_ASSEMBLE_H

#include "linalg/sparse.h"
#include "mesh/points/numbering.h"
#include "space/assembly/stencil.h"

/** Assembles the form between two lattices, whose subdivisions are in the ratio of its degrees.
 * `geometry` has an item for each coarse cell. Boundary conditions play no part. */
bool assemble(Pool *pool, const Stencils *stencils, const Geometry *geometry, const Numbering *rows,
              const Numbering *columns, Sparse *matrix);

#endif
