/** @file
 * The diagonals \f$C = \mathrm{diag}(K + i\beta M)\f$ and \f$\mathrm{diag}(DC^{-1}D^T)\f$. */
#ifndef SMOOTHER_PARTS_DIAGONALS_H
#define SMOOTHER_PARTS_DIAGONALS_H

#include "kkt/kkt.h"

/** Their inverses: a complex number for each node, then for each vertex; zero for what is no
 * unknown. */
/*@ requires kkt_ok(kkt) && writable(inverse, 2 * (kkt->nodes + kkt->vertices));
    assigns inverse[0 .. 2 * (kkt->nodes + kkt->vertices) - 1]; */
void diagonals_invert(const Kkt *kkt, double *inverse);

/** The inverse at a node, or at vertex `point - kkt->nodes`. */
/*@ requires 0 <= point < 2 * INDEX_LIMIT && readable(inverse, 2 * point + 2);
    assigns \nothing; */
static inline Complex diagonals_at(const double *inverse, Size point) {
  return (Complex){inverse[2 * point], inverse[2 * point + 1]};
}

#endif
