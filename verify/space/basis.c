/** @file
 * Theorems on the basis that shape_of_node() and shape_value() evaluate. In 2D, l3 is zero. */
#include "space/shape.h"

/* The sum over the quadratic nodes of value times basis function, at the point (l0, l1, l2, l3). */
#define INTERPOLANT(value)                                                                         \
  (value(0, 0) * lagrange(2, 0, 0, l0, l0) + value(1, 1) * lagrange(2, 1, 1, l1, l1) +             \
   value(2, 2) * lagrange(2, 2, 2, l2, l2) + value(3, 3) * lagrange(2, 3, 3, l3, l3) +             \
   value(0, 1) * lagrange(2, 0, 1, l0, l1) + value(0, 2) * lagrange(2, 0, 2, l0, l2) +             \
   value(0, 3) * lagrange(2, 0, 3, l0, l3) + value(1, 2) * lagrange(2, 1, 2, l1, l2) +             \
   value(1, 3) * lagrange(2, 1, 3, l1, l3) + value(2, 3) * lagrange(2, 2, 3, l2, l3))

#define ONE(i, j) 1

/* Every quadratic is a sum of multiples of the ten products of two coordinates. This is the product
 * of coordinates a and b at the node between i and j. */
#define HALVES(a, i, j) (((a) == (i) ? 0.5 : 0.0) + ((a) == (j) ? 0.5 : 0.0))
#define PRODUCT(i, j) (HALVES(a, i, j) * HALVES(b, i, j))
#define REPRODUCES(first, second)                                                                  \
  (\let a = first; \let b = second; INTERPOLANT(PRODUCT) == l##first * l##second)

/*@
check lemma linear_partition_of_unity:
  \forall real l1, l2, l3; \let l0 = 1 - l1 - l2 - l3;
    lagrange(1, 0, 0, l0, l0) + lagrange(1, 1, 1, l1, l1) + lagrange(1, 2, 2, l2, l2) +
    lagrange(1, 3, 3, l3, l3) == 1;

check lemma quadratic_partition_of_unity:
  \forall real l1, l2, l3; \let l0 = 1 - l1 - l2 - l3; INTERPOLANT(ONE) == 1;

check lemma quadratics_are_reproduced:
  \forall real l1, l2, l3; \let l0 = 1 - l1 - l2 - l3;
    REPRODUCES(0, 0) && REPRODUCES(1, 1) && REPRODUCES(2, 2) && REPRODUCES(3, 3) &&
    REPRODUCES(0, 1) && REPRODUCES(0, 2) && REPRODUCES(0, 3) &&
    REPRODUCES(1, 2) && REPRODUCES(1, 3) && REPRODUCES(2, 3);

predicate is_same_point(Point a, Point b) =
  a.weight[0] == b.weight[0] && a.weight[1] == b.weight[1] && a.weight[2] == b.weight[2] &&
  a.weight[3] == b.weight[3];

lemma lambda_of_a_node:
  \forall Point p, integer n, i; 1 <= n <= 2 && 0 <= p.weight[i] <= n ==>
    coordinate(p, n, i) == (p.weight[i] == 0 ? 0.0 : p.weight[i] == n ? 1.0 : 0.5);
*/

/*@ requires is_node(a) && is_node(b) && total_weight(a) == total_weight(b) == degree;
    assigns \nothing;
    ensures math: nodal: is_same_point(a, b) ==> equal(\result, 1);
    ensures math: nodal: !is_same_point(a, b) ==> equal(\result, 0); */
double basis_at_node(Point a, Point b, Index degree);

double basis_at_node(Point a, Point b, Index degree) {
  return shape_value(shape_of_node(a), b, degree);
}
