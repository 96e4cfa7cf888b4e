#include "smoother/exact/rim.h"

#include "linalg/vector.h"

double rim_share(const Patches *patches, const Kkt *kkt, Index vertex) {
  const Row row = kkt->divergence.row[vertex];
  if (patches->count == 0 || row.length == 0)
    return 0;
  Index held = 0;
  /*@ loop invariant 0 <= held <= j <= row.length && held == held_nodes(patches, kkt, row, j);
      loop assigns j, held;
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    held += patches->holds[sparse_column(&kkt->divergence, row, j)] ? 1 : 0;
  return (double)held / row.length;
}

/*@ requires share >= 0;
    assigns \nothing;
    ensures math: \result * (1 + RIM_WEIGHT * share) == 1; */
static double rim_damping(double share) {
  return 1 / (1 + RIM_WEIGHT * share);
}

void rim_damp(const Patches *patches, const Kkt *kkt, Size numbers, double *factor) {
  if (patches->count == 0)
    return;
  /*@ loop invariant 0 <= vertex <= kkt->vertices;
      loop assigns vertex, factor[0 .. numbers * kkt->vertices - 1];
      loop variant kkt->vertices - vertex; */
  for (Index vertex = 0; vertex < kkt->vertices; vertex++) {
    const double share = rim_share(patches, kkt, vertex);
    if (share > 0)
      vector_scale(numbers, rim_damping(share), factor + numbers * vertex);
  }
}
