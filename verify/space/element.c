/** @file
 * Theorems on the element matrices that shape_mass() and shape_stiffness() compute. */
#include "space/shape.h"

#define AGAINST(g0, g1, g2, g3) mean_of_product(dim, f0, f1, f2, f3, g0, g1, g2, g3)

/*@
lemma means_are_symmetric:
  \forall integer dim, i, j, k, l; mean_of_4(dim, i, j, k, l) == mean_of_4(dim, k, l, i, j);

lemma mean_products_are_symmetric:
  \forall integer dim, real f0, f1, f2, f3, g0, g1, g2, g3;
    mean_of_product(dim, f0, f1, f2, f3, g0, g1, g2, g3) ==
    mean_of_product(dim, g0, g1, g2, g3, f0, f1, f2, f3);

check lemma mass_is_symmetric:
  \forall integer dim, Shape a, b; mean_mass(dim, a, b) == mean_mass(dim, b, a);

check lemma stiffness_is_symmetric:
  \forall integer dim, Shape a, b, Slopes s, t;
    mean_stiffness(dim, a, s, b, t) == mean_stiffness(dim, b, t, a, s);

// The barycentric coordinates sum to one, so their derivatives sum to zero.
predicate is_tangent(integer dim, Slopes t) =
  equal(t.of[0] + t.of[1] + t.of[2] + t.of[3], 0) && (dim == 2 ==> equal(t.of[3], 0));

// The derivative at vertex m of the basis function of the node between i and j.
logic real node_slope(integer degree, integer i, integer j, Slopes t, integer m) =
  i != j        ? (m == j ? 4 * t.of[i] : m == i ? 4 * t.of[j] : 0.0)
  : degree == 2 ? (m == i ? 3 * t.of[i] : -t.of[i])
                : t.of[i];

logic real stiffness_entry(integer dim, integer degree, Shape a, Slopes s, integer i, integer j, Slopes t) =
  mean_of_product(dim, SLOPES(a, s), node_slope(degree, i, j, t, 0), node_slope(degree, i, j, t, 1),
              node_slope(degree, i, j, t, 2), node_slope(degree, i, j, t, 3));

// An affine function against the derivatives of all basis functions.
logic real linear_row(integer dim, real f0, real f1, real f2, real f3,
                     real t0, real t1, real t2, real t3) =
  AGAINST(t0, t0, t0, t0) + AGAINST(t1, t1, t1, t1) + AGAINST(t2, t2, t2, t2) +
  (dim == 3 ? AGAINST(t3, t3, t3, t3) : 0.0);

logic real quadratic_row(integer dim, real f0, real f1, real f2, real f3,
                        real t0, real t1, real t2, real t3) =
  AGAINST(3 * t0, -t0, -t0, -t0) + AGAINST(-t1, 3 * t1, -t1, -t1) + AGAINST(-t2, -t2, 3 * t2, -t2) +
  AGAINST(4 * t1, 4 * t0, 0, 0) + AGAINST(4 * t2, 0, 4 * t0, 0) + AGAINST(0, 4 * t2, 4 * t1, 0) +
  (dim == 3 ? AGAINST(-t3, -t3, -t3, 3 * t3) + AGAINST(4 * t3, 0, 0, 4 * t0) +
              AGAINST(0, 4 * t3, 0, 4 * t1) + AGAINST(0, 0, 4 * t3, 4 * t2) : 0.0);

lemma rows_of_triangles_vanish:
  \forall real f0, f1, f2, f3, t0, t1, t2, t3; t0 == -t1 - t2 ==>
    linear_row(2, f0, f1, f2, f3, t0, t1, t2, t3) == 0 &&
    quadratic_row(2, f0, f1, f2, f3, t0, t1, t2, t3) == 0;

lemma rows_of_tetrahedra_vanish:
  \forall real f0, f1, f2, f3, t0, t1, t2, t3; t0 == -t1 - t2 - t3 ==>
    linear_row(3, f0, f1, f2, f3, t0, t1, t2, t3) == 0 &&
    quadratic_row(3, f0, f1, f2, f3, t0, t1, t2, t3) == 0;
*/

/** The stiffness of a shape function against that of the node between vertices i and j. */
/*@ requires shape_ok(a) && 0 <= i <= j < 4 && (degree == 2 || (degree == 1 && i == j));
    assigns \nothing;
    ensures \result == stiffness_entry(dim, degree, a, s, i, j, t); */
static double entry(int dim, int degree, Shape a, Slopes s, int i, int j, Slopes t) {
  Point node = {{0, 0, 0, 0}};
  node.weight[i] += 1;
  node.weight[j] += degree - 1;
  const Shape b = shape_of_node(node);
  //@ assert represents_basis(b, degree, i, j);
  /*@ assert \forall integer m; slope_at(b, t, m) == node_slope(degree, i, j, t, m); */
  return shape_stiffness(dim, a, s, b, t);
}

/*@ requires is_dimension(dim) && shape_ok(a) && is_tangent(dim, t);
    assigns \nothing;
    ensures math: equal(\result, 0); */
double linear_row_sum(int dim, Shape a, Slopes s, Slopes t);

double linear_row_sum(int dim, Shape a, Slopes s, Slopes t) {
  const double triangle =
      entry(dim, 1, a, s, 0, 0, t) + entry(dim, 1, a, s, 1, 1, t) + entry(dim, 1, a, s, 2, 2, t);
  const double sum = dim == 2 ? triangle : triangle + entry(dim, 1, a, s, 3, 3, t);
  //@ assert equal(sum, linear_row(dim, SLOPES(a, s), t.of[0], t.of[1], t.of[2], t.of[3]));
  return sum;
}

/*@ requires is_dimension(dim) && shape_ok(a) && is_tangent(dim, t);
    assigns \nothing;
    ensures math: equal(\result, 0); */
double quadratic_row_sum(int dim, Shape a, Slopes s, Slopes t);

double quadratic_row_sum(int dim, Shape a, Slopes s, Slopes t) {
  double sum = entry(dim, 2, a, s, 0, 0, t) + entry(dim, 2, a, s, 1, 1, t) +
               entry(dim, 2, a, s, 2, 2, t) + entry(dim, 2, a, s, 0, 1, t) +
               entry(dim, 2, a, s, 0, 2, t) + entry(dim, 2, a, s, 1, 2, t);
  if (dim == 3)
    sum += entry(dim, 2, a, s, 3, 3, t) + entry(dim, 2, a, s, 0, 3, t) +
           entry(dim, 2, a, s, 1, 3, t) + entry(dim, 2, a, s, 2, 3, t);
  //@ assert equal(sum, quadratic_row(dim, SLOPES(a, s), t.of[0], t.of[1], t.of[2], t.of[3]));
  return sum;
}
