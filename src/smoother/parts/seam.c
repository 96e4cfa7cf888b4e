/** @file
 * On one process there is no seam. */
#include "smoother/parts/seam.h"

bool seam_prepare(Pool *pool, Level *level) {
  (void)pool, (void)level;
  return true;
}

// NOLINTNEXTLINE(readability-non-const-parameter): the distributed build writes x.
void seam_step(const Level *level, SeamStage stage, const Real *b, Real *x) {
  (void)level, (void)stage, (void)b, (void)x;
}
