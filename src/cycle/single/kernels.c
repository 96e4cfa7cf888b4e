/** @file
 * The sources of a cycle, compiled for `float`. */
#include "cycle/single/names.h"

#include "cycle/single/copy.h"

#include <string.h>

/** Threads zero as many floats at a time. */
enum { STRETCH = 16384 };

static void zero_floats(Size size, float *x) {
  PARALLEL_FOR(size > STRETCH)
  for (Size first = 0; first < size; first += STRETCH)
    memset(x + first, 0, sizeof *x * (size_t)(size - first < STRETCH ? size - first : STRETCH));
}

// What a cycle calls besides.
// NOLINTBEGIN(readability-identifier-naming, bugprone-suspicious-include)
#define vector_zero(size, x) zero_floats(size, x)
#define vector_copy(size, x, y) memcpy(y, x, sizeof(float) * (size_t)(size))
#define direct_add_solution(direct, kkt, r, x) single_add_solution(direct, r, x)

#include "cycle/cycle.c"
#include "cycle/transfer.c"
#include "kkt/operator.c"
#include "kkt/run.c"
#include "linalg/sparse.c"
#include "smoother/exact/patches.c"
#include "smoother/line/line.c"
#include "smoother/line/solve.c"
#include "smoother/parts/bundle.c"
#include "smoother/parts/sweep.c"
#include "smoother/projection.c"
// NOLINTEND(readability-identifier-naming, bugprone-suspicious-include)

void single_run(const Single *single, bool full, const float *b) {
  const Multigrid *multigrid = &single->multigrid;
  if (full) {
    multigrid_start(multigrid, b, single->x);
    return;
  }
  zero_floats(multigrid_top(multigrid)->kkt.size, single->x);
  multigrid_cycle(multigrid, multigrid->finest, b, single->x);
}
