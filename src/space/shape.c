#include "space/shape.h"

static double delta(int i, int j) {
  return i == j ? 1 : 0;
}

Shape shape_of_node(Point node) {
  const Index *w = node.weight;
  const int i = w[0] > 0 ? 0 : w[1] > 0 ? 1 : w[2] > 0 ? 2 : 3;
  const int j = w[3] > 0 ? 3 : w[2] > 0 ? 2 : w[1] > 0 ? 1 : 0;
  if (i != j)
    return (Shape){i, j, 4, 0};
  return w[i] == 2 ? (Shape){i, i, 2, -1} : (Shape){i, i, 0, 1};
}

double shape_value(Shape shape, Point point, Index n) {
  const double lambda_i = (double)point.weight[shape.i] / n;
  const double lambda_j = (double)point.weight[shape.j] / n;
  return lambda_i * (shape.quadratic * lambda_j + shape.linear);
}

/* The mean of a monomial with exponents e is d! e! / (d + |e|)!. One more factor multiplies it by
 * (1 + the number of earlier factors equal to it) / (d + the new degree). */
static double mean2(int dim, int i, int j) {
  return (1 + delta(i, j)) / (dim == 2 ? 12 : 20);
}

static double mean3(int dim, int i, int j, int k) {
  return mean2(dim, i, j) * (1 + delta(i, k) + delta(j, k)) / (dim + 3);
}

static double mean4(int dim, int i, int j, int k, int l) {
  return mean3(dim, i, j, k) * (1 + delta(i, l) + delta(j, l) + delta(k, l)) / (dim + 4);
}

double shape_mass(int dim, Shape a, Shape b) {
  return a.quadratic * b.quadratic * mean4(dim, a.i, a.j, b.i, b.j) +
         a.quadratic * b.linear * mean3(dim, a.i, a.j, b.i) +
         a.linear * b.quadratic * mean3(dim, b.i, b.j, a.i) +
         a.linear * b.linear * mean2(dim, a.i, b.i);
}

/* The derivative of a shape function is q s_i lambda_j + q s_j lambda_i + l s_i. */
double shape_divergence(int dim, int m, Shape shape, Slopes s) {
  const double s_i = s.of[shape.i];
  const double s_j = s.of[shape.j];
  return shape.quadratic * (s_i * mean2(dim, m, shape.j) + s_j * mean2(dim, m, shape.i)) +
         shape.linear * s_i / (dim + 1);
}

double shape_stiffness(int dim, Shape a, Slopes s, Shape b, Slopes t) {
  const double mean_slope_b =
      b.quadratic * (t.of[b.i] + t.of[b.j]) / (dim + 1) + b.linear * t.of[b.i];
  return a.quadratic * (s.of[a.i] * shape_divergence(dim, a.j, b, t) +
                        s.of[a.j] * shape_divergence(dim, a.i, b, t)) +
         a.linear * s.of[a.i] * mean_slope_b;
}
