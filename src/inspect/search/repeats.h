/** @file
 * Finds simplices with the same vertices, in linear time on any mesh. */
#ifndef INSPECT_SEARCH_REPEATS_H
#define INSPECT_SEARCH_REPEATS_H

#include "mesh/mesh.h"

/** For each simplex, the first in the list that has the same `corners` vertices in any order; NULL
 * on failure. The vertices must be below `vertex_count`. */
Index *repeats_find(Pool *pool, Index count, const Simplex *simplex, int corners,
                    Index vertex_count);

#endif
