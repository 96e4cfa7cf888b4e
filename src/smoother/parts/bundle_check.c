#include "smoother/parts/bundle.h"

/*@ requires kkt_ok(kkt) && 0 <= node < kkt->nodes - BUNDLE_SPAN && 0 <= n < BUNDLE;
    assigns \nothing;
    ensures \result <==> is_member(kkt, node, n); */
static bool has_member(const Kkt *kkt, Index node, Index n) {
  return is_repeated(&kkt->velocity, node, n, 2 * n) && is_repeated(&kkt->gradient, node, n, n);
}

bool bundles_are_valid(const Kkt *kkt) {
  if (kkt->width != 4)
    return true;
  /*@ loop invariant 0 <= node <= kkt->nodes;
      loop invariant \forall integer i; i < node && looks_like_bundle(kkt, i) ==> begins_bundle(kkt, i);
      loop assigns node;
      loop variant kkt->nodes - node; */
  for (Index node = 0; node < kkt->nodes; node++)
    if (is_bundle(kkt, node) &&
        !(has_member(kkt, node, 1) && has_member(kkt, node, 2) && has_member(kkt, node, 3)))
      return false;
  return true;
}
