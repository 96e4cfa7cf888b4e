/** @file
 * The matrix of a form on one level. All rows of one kind in one coarse cell share their values,
 * so the number of values does not grow with the level. */
#ifndef SPACE_ASSEMBLY_ASSEMBLE_H
#define SPACE_ASSEMBLY_ASSEMBLE_H

#include "linalg/sparse.h"
#include "mesh/numbering.h"
#include "space/assembly/stencil.h"

/** Assembles the form between two lattices, whose subdivisions are in the ratio of its degrees.
 * `geometry` has an item for each coarse cell. Boundary conditions play no part. */
bool assemble(Pool *pool, const Stencils *stencils, const Geometry *geometry, const Numbering *rows,
              const Numbering *columns, Sparse *matrix);

#endif
