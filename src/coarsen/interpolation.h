/** @file
 * An embedding that is found from a matrix alone. It is real, serves all components, and does not
 * depend on alpha. */
#ifndef COARSEN_INTERPOLATION_H
#define COARSEN_INTERPOLATION_H

#include "coarsen/splitting.h"

/** From the coarse points of a Laplacian to all of them, such that \f$(Ax)_i \approx 0\f$ at the
 * others. If the rows of A sum to zero, those of the embedding sum to one: it keeps constants. */
bool interpolation_of_laplacian(Pool *pool, const Sparse *laplacian, const bool *fixed,
                                Sparse *embedding);

/** The same for the Laplacian of a matrix's graph, in which all edges are equally strong. It
 * coarsens in every direction, whatever the shape of the cells. */
bool interpolation_of_graph(Pool *pool, const Sparse *matrix, Sparse *embedding);

#endif
