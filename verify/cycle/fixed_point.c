/** @file
 * The exact solution is a fixed point of the default step, and of a whole cycle with it: two-grid, V
 * or W. Of the LU solve this trusts only that it takes zero to zero. */
// provers: folded,folded_algebra,z3
#include "cycle/multigrid.h"

/*@
lemma defect_of_node{L}: \forall Kkt *kkt, double *b, *x, integer node, c;
  kkt_layout(kkt) && 0 <= node < kkt->nodes && 0 <= c < kkt->width && kkt->fixed[node] == 0 ==>
    at_point(kkt->width * node + c, kkt->width, node) &&
    node_defect{L, L}(kkt, b, x, node, c) == kkt_defect(kkt, kkt->beta, b, x, kkt->width * node + c);

lemma excess_of_vertex{L}: \forall Kkt *kkt, double *b, *x, integer vertex, c; vertex >= 0 && 0 <= c < 2 ==>
  equal(vertex_excess{L, L}(kkt, b, x, vertex, c),
        -kkt_defect(kkt, kkt->beta, b, x, kkt->pressures + 2 * vertex + c));

predicate has_node_defects{L}(Kkt *kkt, double *b, double *x) = \forall integer node, c;
  0 <= node < kkt->nodes && 0 <= c < kkt->width && kkt->fixed[node] == 0 ==>
    node_defect{L, L}(kkt, b, x, node, c) == kkt_defect(kkt, kkt->beta, b, x, kkt->width * node + c);

lemma node_defects_forward{L}: \forall Kkt *kkt, double *b, *x;
  kkt_layout(kkt) && is_solution(kkt, b, x) ==> has_node_defects(kkt, b, x);

lemma free_node_at_solution{L}: \forall Kkt *kkt, double *b, *x, integer node, c;
  kkt_layout(kkt) && is_solution(kkt, b, x) && 0 <= node < kkt->nodes && 0 <= c < kkt->width &&
  kkt->fixed[node] == 0 ==> equal(node_defect{L, L}(kkt, b, x, node, c), 0);

lemma inverse_of_zero_forward: \forall real re, im, a, b, c, d;
  inverts(re, im, a, b, c, d) && equal(b, 0) && equal(c, 0) ==> equal(re, 0) && equal(im, 0);

// The factors of the fixed nodes are zero. Nothing else is asked of C.
predicate holds_fixed_nodes(Kkt *kkt, double *inverse) = \forall integer node, c;
  is_factor(kkt->width, node, c) && node < kkt->nodes && kkt->fixed[node] != 0 ==>
    equal(RE(inverse, factors_of(kkt), node, c), 0) && equal(IM(inverse, factors_of(kkt), node, c), 0);

lemma inverse_at_fixed_node{L}: \forall Kkt *kkt, double *inverse, integer node, c;
  kkt_layout(kkt) && inverts_nodes(kkt, inverse) && is_factor(kkt->width, node, c) && node < kkt->nodes &&
  kkt->fixed[node] != 0 ==>
    is_factor(factors_of(kkt), node, is_complex(kkt) ? 0 : c) &&
    inverts_node(kkt, inverse, node, is_complex(kkt) ? 0 : c) &&
    equal(RE(inverse, factors_of(kkt), node, c), 0) && equal(IM(inverse, factors_of(kkt), node, c), 0);

// So it is after diagonals_invert(), whatever beta that was given.
lemma inverses_hold_fixed_nodes{L}: \forall Kkt *kkt, double *inverse;
  kkt_layout(kkt) && inverts_nodes(kkt, inverse) ==> holds_fixed_nodes(kkt, inverse);

lemma node_at_solution{L}: \forall Kkt *kkt, double *inverse, *b, *x, integer node, c;
  kkt_layout(kkt) && is_solution(kkt, b, x) && holds_fixed_nodes(kkt, inverse) && 0 <= node < kkt->nodes &&
  0 <= c < kkt->width ==> is_factor(kkt->width, node, c) && node_rests{L, L}(kkt, inverse, b, x, node, c);

lemma solution_rests{L}: \forall Kkt *kkt, double *inverse, *b, *x;
  kkt_layout(kkt) && is_solution(kkt, b, x) && holds_fixed_nodes(kkt, inverse) ==>
    is_at_rest{L, L}(kkt, inverse, b, x);
*/

/*@ requires level: can_step(level, b, x) && projection_ready(level) && is_plain(level);
    requires inverses: holds_fixed_nodes(&level->kkt, level->data);
    requires solution: is_solution(&level->kkt, b, x);
    assigns VECTOR(level, x), PATCHES_WORK(&level->patches);
    ensures math: keeps_all{Pre, Post}(x, level->kkt.size); */
void step_keeps_solution(const Level *level, Direction direction, const double *b, double *x) {
  projection_step(level, direction, b, x);
}

/*@ requires hierarchy: can_cycle(multigrid, k, b, x) && is_default_cycle(multigrid, k, b, x);
    requires inverses: holds_fixed_nodes(&LEVEL(multigrid, k)->kkt, LEVEL(multigrid, k)->data);
    requires solution: is_solution(&LEVEL(multigrid, k)->kkt, b, x);
    assigns VECTOR(LEVEL(multigrid, k), x), WORKSPACE(multigrid, k);
    ensures math: keeps_all{Pre, Post}(x, LEVEL(multigrid, k)->kkt.size); */
void cycle_keeps_solution(const Multigrid *multigrid, int k, const double *b, double *x) {
  multigrid_cycle(multigrid, k, b, x);
}
