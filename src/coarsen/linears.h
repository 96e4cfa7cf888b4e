/** @file
 * The first step below a mesh: from quadratic velocities to linear ones on the same cells. */
#ifndef COARSEN_LINEARS_H
#define COARSEN_LINEARS_H

#include "linalg/compose.h"
#include "space/space.h"

/** The exact embedding of the linear functions that vanish at the fixed nodes. Its columns are the
 * free vertices, in order. */
bool linears_embed(Pool *pool, const Space *space, const bool *fixed, Sparse *embedding);

#endif
