/** @file
 * The bounds, sampled where the control acts: at its quadrature points for the solve, and at its
 * nodes for the output. Elsewhere they need not make sense. */
#include "solver/control/control.h"
#include "solver/control/interval.h"

#include <math.h>

/** A batch of points with their bounds. */
typedef struct {
  Position point[BATCH], lower[BATCH], upper[BATCH];
  Index node[BATCH];
} Samples;

static bool lay_on_nodes(Control *control, const Position *position, Samples *samples) {
  Solution *solution = control->solution;
  const bool *is_controlled = solution->controlled.node;
  const Index nodes = solution->space.nodes.count;
  const Size dim = control->dim;
  solution->lower = POOL_NEW(control->results, double, dim *nodes);
  solution->upper = POOL_NEW(control->results, double, dim *nodes);
  for (Index node = 0; node < nodes && solution->upper;) {
    Size count = 0;
    for (; node < nodes && count < BATCH; node++)
      if (!is_controlled || is_controlled[node]) {
        samples->node[count] = node;
        samples->point[count++] = position[node];
      }
    if (count > 0 && !interval_at(control->pool.error, control->problem, count, samples->point,
                                  samples->lower, samples->upper))
      return false;
    for (Size k = 0; k < count; k++)
      for (Size c = 0; c < dim; c++) {
        solution->lower[dim * samples->node[k] + c] = samples->lower[k].x[c];
        solution->upper[dim * samples->node[k] + c] = samples->upper[k].x[c];
      }
  }
  return solution->upper != NULL;
}

/** Elements are isoparametric, so the basis interpolates positions too. */
static Position position_of(const Sparse *basis, Index q, const Position *position) {
  const Row row = basis->row[q];
  Position sum = {{0, 0, 0}};
  for (Index j = 0; j < row.length; j++)
    sum =
        position_plus(sum, sparse_value(basis, row, j, 0), position[sparse_column(basis, row, j)]);
  return sum;
}

/** Records a bound at point q of `count`. It takes no memory while it has been constant. */
static bool record(Pool *pool, Index count, Index q, double value, Bound *bound) {
  if (q == 0)
    bound->constant = value;
  if (!bound->value && value != bound->constant) {
    bound->value = POOL_NEW(pool, double, count);
    if (!bound->value)
      return false;
    for (Index p = 0; p < q; p++)
      bound->value[p] = bound->constant;
  }
  if (bound->value)
    bound->value[q] = value;
  return true;
}

static bool lay_on_points(Control *control, const Position *position, Samples *samples) {
  const Sparse *basis = &control->controlled->basis;
  Pool *pool = &control->pool;
  for (Index first = 0; first < basis->rows; first += BATCH) {
    const Index count = basis->rows - first < BATCH ? basis->rows - first : BATCH;
    for (Index k = 0; k < count; k++)
      samples->point[k] = position_of(basis, first + k, position);
    if (!interval_at(pool->error, control->problem, count, samples->point, samples->lower,
                     samples->upper))
      return false;
    for (int c = 0; c < control->dim; c++)
      for (Index k = 0; k < count; k++)
        if (!record(pool, basis->rows, first + k, samples->lower[k].x[c],
                    &control->clamp[c].lower) ||
            !record(pool, basis->rows, first + k, samples->upper[k].x[c], &control->clamp[c].upper))
          return false;
  }
  return true;
}

bool bounds_lay(Control *control) {
  const Space *space = &control->solution->space;
  for (int c = 0; c < control->dim; c++) {
    Clamp *clamp = &control->clamp[c];
    *clamp = (Clamp){.count = control->controlled->basis.rows, control->controlled->weight};
    clamp->v = POOL_NEW(&control->pool, double, clamp->count);
    clamp->change = POOL_NEW(&control->pool, double, clamp->count);
    clamp->chi = POOL_NEW(&control->pool, double, clamp->count);
  }
  Pool scratch = {.error = control->pool.error};
  Position *position = POOL_NEW(&scratch, Position, space->nodes.count);
  Samples *samples = POOL_NEW(&scratch, Samples, 1);
  for (Index node = 0; node < space->nodes.count && samples; node++)
    position[node] = space_node_position(space, node);
  const bool done = samples && lay_on_nodes(control, position, samples) &&
                    lay_on_points(control, position, samples);
  pool_free(&scratch);
  return done;
}
