/** @file
 * The children of an element share out its volume.
 *
 * Volumes are measured in the units of each element's own lattice. The child's lattice is twice as
 * fine, so a child with its parent's measure has 1 / 2^dim of its volume. The reason is that the
 * steps from corner to corner of a child are those of its parent, in another order. */
#include "mesh/refine.h"

/* The weights 1 to dim serve as coordinates. */
#define STEP(e, k) corner_step(e, k, 1), corner_step(e, k, 2), corner_step(e, k, 3)

/*@
logic integer corner_step(Element e, integer k, integer c) =
  e.corner[k + 1].weight[c] - e.corner[k].weight[c];

logic integer triple_product(integer u1, integer u2, integer u3, integer v1, integer v2, integer v3,
                          integer w1, integer w2, integer w3) =
  u1 * v2 * w3 + u2 * v3 * w1 + u3 * v1 * w2 - u3 * v2 * w1 - u2 * v1 * w3 - u1 * v3 * w2;

// The signed volume, times dim!.
logic integer lattice_volume(integer dim, Element e) =
  dim == 2 ? triple_product(corner_step(e, 0, 1), corner_step(e, 0, 2), 0, corner_step(e, 1, 1), corner_step(e, 1, 2), 0, 0, 0, 1)
           : triple_product(STEP(e, 0), STEP(e, 1), STEP(e, 2));

predicate same_step(Element e, integer k, Element p, integer l) =
  corner_step(e, k, 1) == corner_step(p, l, 1) && corner_step(e, k, 2) == corner_step(p, l, 2) &&
  corner_step(e, k, 3) == corner_step(p, l, 3);

predicate walks_axes(integer dim, Element e, Element p, integer a, integer b, integer c) =
  same_step(e, 0, p, a) && same_step(e, 1, p, b) && (dim == 3 ==> same_step(e, 2, p, c));

predicate is_reordered(integer dim, Element e, Element p) =
  walks_axes(dim, e, p, 0, 1, 2) || walks_axes(dim, e, p, 1, 0, 2) ||
  (dim == 3 && (walks_axes(dim, e, p, 0, 2, 1) || walks_axes(dim, e, p, 1, 2, 0) ||
                walks_axes(dim, e, p, 2, 0, 1)));

lemma triangles_walk:
  \forall integer child, Element e, p; is_child(2, e, p, child) ==>
    (child < 3 ? walks_axes(2, e, p, 0, 1, 2) : walks_axes(2, e, p, 1, 0, 2));

lemma child_0_walks: \forall Element e, p; is_child(3, e, p, 0) ==> walks_axes(3, e, p, 0, 1, 2);
lemma child_1_walks: \forall Element e, p; is_child(3, e, p, 1) ==> walks_axes(3, e, p, 0, 1, 2);
lemma child_2_walks: \forall Element e, p; is_child(3, e, p, 2) ==> walks_axes(3, e, p, 0, 1, 2);
lemma child_3_walks: \forall Element e, p; is_child(3, e, p, 3) ==> walks_axes(3, e, p, 0, 1, 2);
lemma child_4_walks: \forall Element e, p; is_child(3, e, p, 4) ==> walks_axes(3, e, p, 1, 2, 0);
lemma child_5_walks: \forall Element e, p; is_child(3, e, p, 5) ==> walks_axes(3, e, p, 1, 0, 2);
lemma child_6_walks: \forall Element e, p; is_child(3, e, p, 6) ==> walks_axes(3, e, p, 2, 0, 1);
lemma child_7_walks: \forall Element e, p; is_child(3, e, p, 7) ==> walks_axes(3, e, p, 0, 2, 1);

lemma children_reorder_the_steps:
  \forall integer dim, child, Element e, p; is_child(dim, e, p, child) ==> is_reordered(dim, e, p);

lemma determinants_alternate:
  \forall integer u1, u2, u3, v1, v2, v3, w1, w2, w3;
    \let d = triple_product(u1, u2, u3, v1, v2, v3, w1, w2, w3);
    triple_product(v1, v2, v3, u1, u2, u3, w1, w2, w3) == -d &&
    triple_product(u1, u2, u3, w1, w2, w3, v1, v2, v3) == -d;

lemma reordering_keeps_the_measure:
  \forall integer dim, Element e, p; is_dimension(dim) && is_reordered(dim, e, p) ==>
    \abs(lattice_volume(dim, e)) == \abs(lattice_volume(dim, p));

check lemma refining_multiplies_the_count:
  \forall integer n; elements_in_cell(2, 2 * n) == 4 * elements_in_cell(2, n) &&
                     elements_in_cell(3, 2 * n) == 8 * elements_in_cell(3, n);
*/

/*@ requires dimension: is_dimension(dim) && 0 <= child < 4 * (dim - 1);
    requires corners: \valid_read(parent) && corners_within(*parent, SUBDIVISION_LIMIT);
    assigns \nothing;
    ensures math: \abs(lattice_volume(dim, \result)) == \abs(lattice_volume(dim, *parent)); */
Element child_has_its_share(int dim, const Element *parent, int child);

Element child_has_its_share(int dim, const Element *parent, int child) {
  return refine_child(dim, parent, child);
}
