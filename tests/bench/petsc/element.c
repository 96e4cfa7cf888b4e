#include "element.h"

#include <math.h>

/** A shape function as a quadratic form in the barycentric coordinates, and its gradient, which is
 * linear in them. */
typedef struct {
  double form[MOST_VERTICES][MOST_VERTICES];
  double gradient[MOST_VERTICES][3];
} Shape;

/** The integral of a product of `degree` barycentric coordinates over a simplex of volume 1/dim!,
 * which is \f$\prod_a m_a! / (dim + degree)!\f$ if coordinate a occurs \f$m_a\f$ times. */
static double moment(int dim, int degree, const int *factor) {
  int occurrences[MOST_VERTICES] = {0};
  double integral = 1 / tgamma(dim + degree + 1);
  for (int k = 0; k < degree; k++)
    integral *= ++occurrences[factor[k]];
  return integral;
}

static double dot(const double *a, const double *b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** \f$\lambda_a (2\lambda_a - 1)\f$ if a = b, else \f$4 \lambda_a \lambda_b\f$. */
static Shape shape_between(int a, int b, int vertices, double slope[][3]) {
  Shape shape = {0};
  for (int k = 0; k < vertices && a == b; k++)
    shape.form[a][k] = shape.form[k][a] = -0.5;
  shape.form[a][b] = shape.form[b][a] = a == b ? 1 : 2;
  for (int k = 0; k < vertices; k++)
    for (int l = 0; l < vertices; l++)
      for (int c = 0; c < 3; c++)
        shape.gradient[k][c] += 2 * shape.form[k][l] * slope[l][c];
  return shape;
}

static double mass_entry(int dim, const Shape *u, const Shape *v) {
  double sum = 0;
  for (int a = 0; a <= dim; a++)
    for (int b = 0; b <= dim; b++)
      for (int c = 0; c <= dim; c++)
        for (int d = 0; d <= dim; d++)
          sum += u->form[a][b] * v->form[c][d] * moment(dim, 4, (int[]){a, b, c, d});
  return sum;
}

static double stiffness_entry(int dim, const Shape *u, const Shape *v) {
  double sum = 0;
  for (int a = 0; a <= dim; a++)
    for (int b = 0; b <= dim; b++)
      sum += dot(u->gradient[a], v->gradient[b]) * moment(dim, 2, (int[]){a, b});
  return sum;
}

static double divergence_entry(int dim, int vertex, const Shape *u, int component) {
  double sum = 0;
  for (int a = 0; a <= dim; a++)
    sum += u->gradient[a][component] * moment(dim, 2, (int[]){a, vertex});
  return sum;
}

/** Removes the rounding from entries that are zero, so that the matrices need not store them. */
static double scaled(double entry, double scale) {
  return fabs(entry) < 1e-12 ? 0 : entry * scale;
}

static void integrate(KuhnElement *element, const Shape *shape, double slope[][3], double h) {
  const int dim = element->dim;
  const double volume = pow(h, dim);
  for (int j = 0; j < element->nodes; j++) {
    for (int i = 0; i < element->nodes; i++) {
      element->mass[i][j] = scaled(mass_entry(dim, &shape[i], &shape[j]), volume);
      element->stiffness[i][j] = scaled(stiffness_entry(dim, &shape[i], &shape[j]), volume / h / h);
    }
    for (int a = 0; a <= dim; a++)
      for (int c = 0; c < dim; c++)
        element->divergence[a][j][c] = scaled(divergence_entry(dim, a, &shape[j], c), volume / h);
  }
  for (int a = 0; a <= dim; a++)
    for (int b = 0; b <= dim; b++) {
      element->pressure_mass[a][b] = moment(dim, 2, (int[]){a, b}) * volume;
      element->pressure_stiffness[a][b] =
          dot(slope[a], slope[b]) / tgamma(dim + 1) * volume / h / h;
    }
}

KuhnElement kuhn_element(int dim, const int path[3], double h) {
  KuhnElement element = {.dim = dim, .vertices = dim + 1};
  double slope[MOST_VERTICES][3] = {{0}}; /* of the barycentric coordinates, for h = 1 */
  for (int k = 0; k < dim; k++) {
    slope[k][path[k]] = -1;
    slope[k + 1][path[k]] = 1;
  }
  Shape shape[MOST_NODES] = {0};
  for (int gap = 0; gap <= dim; gap++)
    for (int a = 0, b = gap; b <= dim; a++, b++) {
      for (int k = 0; k < dim; k++)
        element.offset[element.nodes][path[k]] = (k < a) + (k < b);
      shape[element.nodes++] = shape_between(a, b, dim + 1, slope);
    }
  integrate(&element, shape, slope, h);
  return element;
}
