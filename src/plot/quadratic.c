#include "plot/quadratic.h"

#include "mesh/geometry.h"
#include <math.h>

/** How far outside an element, in barycentric coordinates, a point may lie and belong to it. */
static const double slack = 1e-7;
/** Less bend than this is rounding. */
static const double straight = 1e-13;

enum { NEWTON_STEPS = 12 };

const int QUADRATIC_EDGE[6][2] = {{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}};

static int edge_count(int dim) {
  return dim * (dim + 1) / 2;
}

int quadratic_node_count(int dim) {
  return dim + 1 + edge_count(dim);
}

static void add_multiple(Position *sum, double factor, Position term) {
  for (int c = 0; c < 3; c++)
    sum->x[c] += factor * term.x[c];
}

Quadratic quadratic_through(int dim, const Position *node) {
  Quadratic simplex = {.dim = dim};
  for (int k = 0; k <= dim; k++)
    simplex.corner[k] = node[k];
  for (int e = 0; e < edge_count(dim); e++) {
    Position *bulge = &simplex.bulge[e];
    *bulge = node[dim + 1 + e];
    add_multiple(bulge, -0.5, node[QUADRATIC_EDGE[e][0]]);
    add_multiple(bulge, -0.5, node[QUADRATIC_EDGE[e][1]]);
    for (int c = 0; c < 3; c++)
      simplex.bend = fabs(bulge->x[c]) > simplex.bend ? fabs(bulge->x[c]) : simplex.bend;
  }
  return simplex;
}

/* The weights of the bulges add up to at most 3/2. */
Box quadratic_box(const Quadratic *simplex) {
  Box box = box_around(simplex->dim + 1, simplex->corner);
  for (int c = 0; c < 3; c++) {
    box.low.x[c] -= 1.5 * simplex->bend;
    box.high.x[c] += 1.5 * simplex->bend;
  }
  return box;
}

Position quadratic_point(const Quadratic *simplex, const double lambda[4]) {
  Position point = {{0}};
  for (int k = 0; k <= simplex->dim; k++)
    add_multiple(&point, lambda[k], simplex->corner[k]);
  for (int e = 0; e < edge_count(simplex->dim); e++)
    add_multiple(&point, 4 * lambda[QUADRATIC_EDGE[e][0]] * lambda[QUADRATIC_EDGE[e][1]],
                 simplex->bulge[e]);
  return point;
}

/** Takes one step of Newton's method towards the point, by Cramer's rule, and returns its length. */
static double approach(const Quadratic *element, Position point, double lambda[4]) {
  Position slope[4]; // By each lambda, and then along the edges from corner 0.
  for (int k = 0; k < 4; k++)
    slope[k] = element->corner[k];
  for (int e = 0; e < edge_count(element->dim); e++)
    for (int end = 0; end < 2; end++)
      add_multiple(&slope[QUADRATIC_EDGE[e][end]], 4 * lambda[QUADRATIC_EDGE[e][1 - end]],
                   element->bulge[e]);
  for (int k = 1; k < 4; k++)
    add_multiple(&slope[k], -1, slope[0]);
  if (element->dim == 2)
    slope[3] = (Position){{0, 0, 1}};
  add_multiple(&point, -1, quadratic_point(element, lambda));
  double length = 0;
  for (int k = 1; k <= element->dim; k++) {
    const Position normal = position_cross(slope[k % 3 + 1], slope[(k + 1) % 3 + 1]);
    const double change = position_dot(point, normal) / position_dot(slope[k], normal);
    lambda[k] += change;
    lambda[0] -= change;
    length += fabs(change);
  }
  return length;
}

bool quadratic_locate(const Quadratic *element, Position point, double shape[10]) {
  const int corners = element->dim + 1;
  double lambda[4] = {0};
  for (int k = 0; k < corners; k++)
    lambda[k] = 1.0 / corners;
  for (int step = 0; approach(element, point, lambda) > slack && element->bend > straight; step++)
    if (step == NEWTON_STEPS)
      return false;
  for (int k = 0; k < corners; k++) {
    if (!(lambda[k] >= -slack))
      return false;
    shape[k] = lambda[k] * (2 * lambda[k] - 1);
  }
  for (int e = 0; e < edge_count(element->dim); e++)
    shape[corners + e] = 4 * lambda[QUADRATIC_EDGE[e][0]] * lambda[QUADRATIC_EDGE[e][1]];
  return true;
}
