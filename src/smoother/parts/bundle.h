/** @file
 * The nodes of a bundle (kkt/bundle.h), relaxed at once. */
#ifndef SMOOTHER_PARTS_BUNDLE_H
#define SMOOTHER_PARTS_BUNDLE_H

#include "kkt/bundle.h"
#include "smoother/parts/relax.h"

/** relax_node() at each node of a bundle, all from the same x. */
/*@ requires vectors: can_relax(kkt, kkt->width, inverse, x) && is_right_side(kkt, b, x);
    requires place: begins_bundle(kkt, node);
    assigns BUNDLE_OF(x, kkt->width);
    ensures math: RELAXED(kkt->width); */
void relax_bundle(const Kkt *kkt, const Real *inverse, Index node, const Real *b, Real *x);

#endif
