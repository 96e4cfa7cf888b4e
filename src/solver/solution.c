#include "solver/solution.h"

#include <math.h>

/** A linear pressure at a node: part 0 is the real one, part 1 the imaginary. */
static double pressure_at(const Solution *solution, Index node, int part) {
  const Numbering *nodes = &solution->space.nodes;
  const double *pressure = solution->x + (Size)2 * nodes->dim * nodes->count;
  Index end[2];
  space_node_ends(&solution->space, node, end);
  return (pressure[2 * (Size)end[0] + part] + pressure[2 * (Size)end[1] + part]) / 2;
}

bool solution_has(const Solution *solution, Quantity quantity) {
  switch (quantity) {
  case QUANTITY_VELOCITY:
  case QUANTITY_PRESSURE:
    return true;
  case QUANTITY_TARGET:
    return !solution->lacks_target;
  case QUANTITY_ACTIVE_BOUND:
    return solution->lower || solution->upper;
  case QUANTITY_CONTROL_REGION:
    return solution->controlled.node != NULL;
  case QUANTITY_OBSERVED_REGION:
    return solution->observed.node != NULL;
  default:
    return !solution->control_off;
  }
}

static bool covers(const Extent *extent, Index node) {
  return !extent->node || extent->node[node];
}

/** Component k of a vector field. As z = u + i beta lambda, the free control lambda / alpha is
 * beta Im z. */
static double component(const Solution *solution, Quantity quantity, Size k) {
  const double root = sqrt(solution->alpha);
  const double free = solution->x[2 * k + 1] / root;
  const double lower = solution->lower ? solution->lower[k] : -HUGE_VAL;
  const double upper = solution->upper ? solution->upper[k] : HUGE_VAL;
  switch (quantity) {
  case QUANTITY_VELOCITY:
    return solution->x[2 * k];
  case QUANTITY_TARGET:
    return solution->target[k];
  case QUANTITY_CONTROL:
    return free < lower ? lower : free > upper ? upper : free;
  case QUANTITY_ACTIVE_BOUND:
    return free < lower ? -1 : free > upper;
  default:
    return solution->x[2 * k + 1] * root;
  }
}

void solution_at(const Solution *solution, Quantity quantity, Index node, double value[3]) {
  const int dim = solution->space.nodes.dim;
  const bool of_control = quantity == QUANTITY_CONTROL || quantity == QUANTITY_ACTIVE_BOUND;
  value[0] = value[1] = value[2] = 0;
  if (quantity == QUANTITY_PRESSURE)
    value[0] = -pressure_at(solution, node, 0);
  else if (quantity == QUANTITY_ADJOINT_PRESSURE)
    value[0] = -sqrt(solution->alpha) * pressure_at(solution, node, 1);
  else if (quantity == QUANTITY_CONTROL_REGION)
    value[0] = covers(&solution->controlled, node);
  else if (quantity == QUANTITY_OBSERVED_REGION)
    value[0] = covers(&solution->observed, node);
  else if (!of_control || covers(&solution->controlled, node))
    for (int c = 0; c < dim; c++)
      value[c] = component(solution, quantity, (Size)dim * node + c);
}
