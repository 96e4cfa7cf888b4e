#include "support/plain.h"

#include <math.h>

/** Gauss-Jordan elimination on the rows (1, x, y, z) of the corners; returns the determinant. */
static double invert(int n, double a[4][8]) {
  double determinant = 1;
  for (int k = 0; k < n; k++) {
    int best = k;
    for (int i = k; i < n; i++)
      best = fabs(a[i][k]) > fabs(a[best][k]) ? i : best;
    const double pivot = a[best][k];
    determinant *= pivot;
    for (int j = 0; j < 8; j++) {
      const double entry = a[best][j] / pivot;
      a[best][j] = a[k][j];
      a[k][j] = entry;
    }
    for (int i = 0; i < n; i++) {
      const double factor = i == k ? 0 : a[i][k];
      for (int j = 0; j < 8; j++)
        a[i][j] -= factor * a[k][j];
    }
  }
  return determinant;
}

PlainElement plain_element(const Space *space, Size number) {
  const int dim = space->nodes.dim;
  PlainElement element = {.dim = dim, .node_count = dim == 2 ? 6 : 10};
  double a[4][8] = {{0}};
  space_element_nodes(space, number, element.node);
  for (int i = 0; i <= dim; i++) {
    Index end[2];
    space_node_ends(space, element.node[i], end);
    element.vertex[i] = end[0];
    element.corner[i] = space_node_position(space, element.node[i]);
    a[i][0] = a[i][4 + i] = 1;
    for (int c = 0; c < dim; c++)
      a[i][1 + c] = element.corner[i].x[c];
  }
  element.volume = fabs(invert(dim + 1, a)) / (dim == 2 ? 2 : 6);
  for (int i = 0; i <= dim; i++)
    for (int c = 0; c < dim; c++)
      element.gradient[i].x[c] = a[1 + c][4 + i];
  return element;
}

int plain_point_count(int dim) {
  return dim == 2 ? 16 : 64;
}

/** Four Gauss points on each axis of a cube that is collapsed onto the simplex. */
static double collapse(int dim, int q, double lambda[4]) {
  double weight = dim == 2 ? 2 : 6;
  double rest = 1;
  for (int axis = 0; axis < dim; axis++, q /= 4) {
    const double outer = q % 2 ? 1 : -1;
    const double root = sqrt((3 + outer * 2 * sqrt(1.2)) / 7);
    weight *= rest * (18 - outer * sqrt(30)) / 72;
    lambda[axis] = rest * (1 + (q / 2 % 2 ? root : -root)) / 2;
    rest -= lambda[axis];
  }
  lambda[dim] = rest;
  return weight;
}

PlainPoint plain_point(const PlainElement *element, int q) {
  static const int edge[6][2] = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};
  const int corners = element->dim + 1;
  PlainPoint point = {0};
  const double *lambda = point.linear;
  point.weight = element->volume * collapse(element->dim, q, point.linear);
  for (int i = 0; i < corners; i++) {
    point.quadratic[i] = lambda[i] * (2 * lambda[i] - 1);
    for (int c = 0; c < 3; c++) {
      point.position.x[c] += lambda[i] * element->corner[i].x[c];
      point.gradient[i].x[c] = (4 * lambda[i] - 1) * element->gradient[i].x[c];
    }
  }
  for (int e = 0; e < (element->dim == 2 ? 3 : 6); e++) {
    const int i = edge[e][0];
    const int j = edge[e][1];
    point.quadratic[corners + e] = 4 * lambda[i] * lambda[j];
    for (int c = 0; c < 3; c++)
      point.gradient[corners + e].x[c] =
          4 * (lambda[i] * element->gradient[j].x[c] + lambda[j] * element->gradient[i].x[c]);
  }
  return point;
}
