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

/* z = u + i beta lambda, pi = p + i beta mu and f = lambda / alpha, with beta = 1 / sqrt(alpha). */
void solution_at(const Solution *solution, Quantity quantity, Index node, double value[3]) {
  const int dim = solution->space.nodes.dim;
  const double root = sqrt(solution->alpha);
  value[0] = value[1] = value[2] = 0;
  if (quantity == QUANTITY_PRESSURE) {
    value[0] = -pressure_at(solution, node, 0);
    return;
  }
  if (quantity == QUANTITY_ADJOINT_PRESSURE) {
    value[0] = -root * pressure_at(solution, node, 1);
    return;
  }
  for (int c = 0; c < dim; c++) {
    const Size k = (Size)dim * node + c;
    value[c] = quantity == QUANTITY_TARGET     ? solution->target[k]
               : quantity == QUANTITY_VELOCITY ? solution->x[2 * k]
               : quantity == QUANTITY_CONTROL  ? solution->x[2 * k + 1] / root
                                               : solution->x[2 * k + 1] * root;
  }
}
