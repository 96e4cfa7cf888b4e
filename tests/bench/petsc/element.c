#include "element.h"

#include <math.h>

/** A shape function as a quadratic form in the barycentric coordinates. */
typedef struct {
  double form[MOST_VERTICES][MOST_VERTICES];
} Shape;

/** The mean of a product of `degree` barycentric coordinates, which is
 * \f$dim! \prod_a m_a! / (dim + degree)!\f$ if coordinate a occurs \f$m_a\f$ times. */
static double moment(int dim, int degree, const int *factor) {
  int occurrences[MOST_VERTICES] = {0};
  double mean = 1;
  for (int k = 0; k < degree; k++)
    mean *= ++occurrences[factor[k]] / (dim + k + 1.0);
  return mean;
}

static double dot(const double *a, const double *b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** \f$\lambda_a (2\lambda_a - 1)\f$ if a = b, else \f$4 \lambda_a \lambda_b\f$. */
static Shape shape_between(const int ends[2], int vertices) {
  const int a = ends[0], b = ends[1];
  Shape shape = {0};
  for (int k = 0; k < vertices && a == b; k++)
    shape.form[a][k] = shape.form[k][a] = -0.5;
  shape.form[a][b] = shape.form[b][a] = a == b ? 1 : 2;
  return shape;
}

static void integrate_pair(Reference *reference, int i, int j) {
  const int dim = reference->numbering.dim;
  const Shape u = shape_between(reference->numbering.ends[i], dim + 1);
  const Shape v = shape_between(reference->numbering.ends[j], dim + 1);
  for (int a = 0; a <= dim; a++)
    for (int b = 0; b <= dim; b++)
      for (int c = 0; c <= dim; c++)
        for (int d = 0; d <= dim; d++) {
          const double product = u.form[a][c] * v.form[b][d];
          reference->mass[i][j] += product * moment(dim, 4, (int[]){a, b, c, d});
          reference->stiffness[i][j][a][b] += 4 * product * moment(dim, 2, (int[]){c, d});
        }
}

void reference_build(int dim, Reference *reference) {
  Element *numbering = &reference->numbering;
  *reference = (Reference){.numbering = {.dim = dim, .vertices = dim + 1}};
  for (int gap = 0; gap <= dim; gap++)
    for (int a = 0; a + gap <= dim; a++) {
      numbering->ends[numbering->nodes][0] = a;
      numbering->ends[numbering->nodes++][1] = a + gap;
    }
  for (int j = 0; j < numbering->nodes; j++) {
    const Shape u = shape_between(numbering->ends[j], dim + 1);
    for (int i = 0; i < numbering->nodes; i++)
      integrate_pair(reference, i, j);
    for (int v = 0; v <= dim; v++)
      for (int a = 0; a <= dim; a++)
        for (int c = 0; c <= dim; c++)
          reference->divergence[v][j][a] += 2 * u.form[a][c] * moment(dim, 2, (int[]){v, c});
  }
}

/** Finds the gradients of the barycentric coordinates, and returns the volume. */
static double measure(int dim, double corner[][3], double slope[][3]) {
  double edge[3][3] = {[2] = {0, 0, 1}}, normal[3][3];
  for (int a = 0; a < dim; a++)
    for (int c = 0; c < 3; c++)
      edge[a][c] = corner[a + 1][c] - corner[0][c];
  for (int a = 0; a < 3; a++) {
    const double *p = edge[(a + 1) % 3], *q = edge[(a + 2) % 3];
    for (int c = 0; c < 3; c++)
      normal[a][c] = p[(c + 1) % 3] * q[(c + 2) % 3] - p[(c + 2) % 3] * q[(c + 1) % 3];
  }
  const double determinant = dot(edge[0], normal[0]);
  for (int a = 0; a < dim; a++)
    for (int c = 0; c < 3; c++) {
      slope[a + 1][c] = normal[a][c] / determinant;
      slope[0][c] -= slope[a + 1][c];
    }
  return fabs(determinant) / (dim == 2 ? 2 : 6);
}

/** Removes the rounding from entries that are zero, so that the matrices need not store them. */
static double cleaned(double entry, double size) {
  return fabs(entry) < 1e-12 * size ? 0 : entry;
}

static double stiffness_mean(const Reference *reference, int i, int j, double slope[][3]) {
  double sum = 0;
  for (int a = 0; a < MOST_VERTICES; a++)
    for (int b = 0; b < MOST_VERTICES; b++)
      sum += reference->stiffness[i][j][a][b] * dot(slope[a], slope[b]);
  return cleaned(sum, dot(slope[0], slope[0]));
}

static double divergence_mean(const double *by_coordinate, int c, double slope[][3]) {
  double sum = 0;
  for (int a = 0; a < MOST_VERTICES; a++)
    sum += by_coordinate[a] * slope[a][c];
  return cleaned(sum, sqrt(dot(slope[0], slope[0])));
}

Element element_at(const Reference *reference, double corner[MOST_VERTICES][3]) {
  Element element = reference->numbering;
  const int dim = element.dim;
  double slope[MOST_VERTICES][3] = {{0}};
  const double volume = measure(dim, corner, slope);
  for (int j = 0; j < element.nodes; j++) {
    for (int i = 0; i < element.nodes; i++) {
      element.mass[i][j] = volume * cleaned(reference->mass[i][j], 1);
      element.stiffness[i][j] = volume * stiffness_mean(reference, i, j, slope);
    }
    for (int v = 0; v <= dim; v++)
      for (int c = 0; c < dim; c++)
        element.divergence[v][j][c] =
            volume * divergence_mean(reference->divergence[v][j], c, slope);
  }
  for (int a = 0; a <= dim; a++)
    for (int b = 0; b <= dim; b++) {
      element.pressure_mass[a][b] = volume * moment(dim, 2, (int[]){a, b});
      element.pressure_stiffness[a][b] = volume * dot(slope[a], slope[b]);
    }
  return element;
}
