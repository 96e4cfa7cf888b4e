#include "space/shape.h"

/*@ assigns \nothing;
    ensures \result == kronecker(i, j); */
static double delta(int i, int j) {
  return i == j ? 1 : 0;
}

Shape shape_of_node(Point node) {
  const int i = node.weight[0] > 0 ? 0 : node.weight[1] > 0 ? 1 : node.weight[2] > 0 ? 2 : 3;
  const int j = node.weight[3] > 0 ? 3 : node.weight[2] > 0 ? 2 : node.weight[1] > 0 ? 1 : 0;
  if (i != j)
    return (Shape){i, j, 4, 0};
  return node.weight[i] == 2 ? (Shape){i, i, 2, -1} : (Shape){i, i, 0, 1};
}

double shape_value(Shape shape, Point point, Index n) {
  const double lambda_i = (double)point.weight[shape.i] / n;
  const double lambda_j = (double)point.weight[shape.j] / n;
  return lambda_i * (shape.quadratic * lambda_j + shape.linear);
}

/** The mean of a monomial with exponents e is d! e! / (d + |e|)!. One more factor multiplies it by
 * (1 + the number of earlier factors equal to it) / (d + the new degree). For two factors the
 * denominator is (d + 1)(d + 2): 12 in a triangle and 20 in a tetrahedron. */
/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: \result == mean_of_2(dim, i, j); */
static double mean2(int dim, int i, int j) {
  return (1 + delta(i, j)) / (dim == 2 ? 12 : 20);
}

/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: \result == mean_of_3(dim, i, j, k); */
static double mean3(int dim, int i, int j, int k) {
  return mean2(dim, i, j) * (1 + delta(i, k) + delta(j, k)) / (dim + 3);
}

/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures math: \result == mean_of_4(dim, i, j, k, l); */
static double mean4(int dim, int i, int j, int k, int l) {
  return mean3(dim, i, j, k) * (1 + delta(i, l) + delta(j, l) + delta(k, l)) / (dim + 4);
}

double shape_mass(int dim, Shape a, Shape b) {
  return a.quadratic * b.quadratic * mean4(dim, a.i, a.j, b.i, b.j) +
         a.quadratic * b.linear * mean3(dim, a.i, a.j, b.i) +
         a.linear * b.quadratic * mean3(dim, b.i, b.j, a.i) +
         a.linear * b.linear * mean2(dim, a.i, b.i);
}

/** An affine function, by its values at the vertices. */
typedef struct {
  double at[4];
} Affine;

/** The derivative of a shape function is q s_i lambda_j + q s_j lambda_i + l s_i. */
/*@ requires shape_ok(shape);
    assigns \nothing;
    ensures math: \result.at[0] == slope_at(shape, s, 0) && \result.at[1] == slope_at(shape, s, 1) &&
      \result.at[2] == slope_at(shape, s, 2) && \result.at[3] == slope_at(shape, s, 3); */
static Affine derivative(Shape shape, Slopes s) {
  const double constant = shape.linear * s.of[shape.i];
  Affine f = {{constant, constant, constant, constant}};
  f.at[shape.j] += shape.quadratic * s.of[shape.i];
  f.at[shape.i] += shape.quadratic * s.of[shape.j];
  return f;
}

/** The sum of f_m g_n mean2(m, n) over all pairs of vertices. */
/*@ assigns \nothing;
    ensures math: \result == mean_of_product(dim, VALUES(f), VALUES(g)); */
static double mean_product(int dim, Affine f, Affine g) {
  const double products = f.at[0] * g.at[0] + f.at[1] * g.at[1] + f.at[2] * g.at[2];
  const double f_sum = f.at[0] + f.at[1] + f.at[2], g_sum = g.at[0] + g.at[1] + g.at[2];
  if (dim == 2)
    return (products + f_sum * g_sum) / 12;
  return (products + f.at[3] * g.at[3] + (f_sum + f.at[3]) * (g_sum + g.at[3])) / 20;
}

double shape_divergence(int dim, int m, Shape shape, Slopes s) {
  const Affine lambda = {{delta(m, 0), delta(m, 1), delta(m, 2), delta(m, 3)}};
  return mean_product(dim, lambda, derivative(shape, s));
}

double shape_stiffness(int dim, Shape a, Slopes s, Shape b, Slopes t) {
  return mean_product(dim, derivative(a, s), derivative(b, t));
}
