#include "kkt/load.h"

#include "linalg/vector.h"

#include <float.h>
#include <math.h>

/** Where the values of a field go: component c of node i to `width * i + step * c`. */
typedef struct {
  int width, step;
} Layout;

static void sample(const Field *field, const Numbering *nodes, Index node, Layout layout,
                   double *out) {
  const Position position = numbering_position(nodes, node);
  double value[3] = {0, 0, 0};
  if (field->evaluate)
    field->evaluate(field->context, position.x, value);
  for (int c = 0; c < nodes->dim; c++)
    out[(Size)layout.width * node + (Size)layout.step * c] = value[c];
}

static bool is_finite_at(int dim, Index node, Layout layout, const double *out) {
  for (int c = 0; c < dim; c++)
    if (!(fabs(out[(Size)layout.width * node + (Size)layout.step * c]) <= DBL_MAX))
      return false;
  return true;
}

static bool refuse(Error *error, const Field *field, const Numbering *nodes, Index node) {
  const Position at = numbering_position(nodes, node);
  return error_set(error, STOKESMG_BAD_INPUT,
                   nodes->dim == 2 ? "%s is not finite at (%g, %g)"
                                   : "%s is not finite at (%g, %g, %g)",
                   field->label, at.x[0], at.x[1], at.x[2]);
}

static bool interpolate(Error *error, const Field *field, const Numbering *nodes, Layout layout,
                        double *out) {
  PARALLEL_FOR(field->thread_safe && nodes->count > PARALLEL_ROWS)
  for (Index node = 0; node < nodes->count; node++)
    sample(field, nodes, node, layout, out);
  for (Index node = 0; node < nodes->count; node++)
    if (!is_finite_at(nodes->dim, node, layout, out))
      return refuse(error, field, nodes, node);
  return true;
}

bool load_target(Error *error, const Problem *problem, const Numbering *nodes, double *target) {
  return interpolate(error, &problem->target, nodes, (Layout){nodes->dim, 1}, target);
}

bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x) {
  const Layout real_parts = {2 * nodes->dim, 2};
  for (Index node = 0; node < nodes->count && problem->velocity_count > 0; node++) {
    const Index condition = problem->domain->condition[numbering_face(nodes, node)];
    if (condition <= NO_SLIP || condition > problem->velocity_count)
      continue;
    sample(&problem->velocity[condition - 1], nodes, node, real_parts, x);
    if (!is_finite_at(nodes->dim, node, real_parts, x))
      return refuse(error, &problem->velocity[condition - 1], nodes, node);
  }
  return true;
}

/** With the source in the real parts of `force`, \f$b \gets (M(g + i\beta u_D), 0)\f$. */
static void integrate_force(const Kkt *kkt, const double *target, double *force, double *b) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  for (Size k = 0; k < kkt->pressures / 2; k++)
    force[2 * k + 1] = kkt->beta * target[k];
  sparse_multiply(&kkt->velocity, MASS, kkt->width, force, b);
  halo_add(kkt->node_halo, kkt->width, b);
  vector_zero(kkt->size - kkt->pressures, b + kkt->pressures);
  kkt_clear_fixed(kkt, b);
}

bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work) {
  vector_zero(kkt->size, work);
  if (problem->source.evaluate &&
      !interpolate(error, &problem->source, nodes, (Layout){kkt->width, 2}, work))
    return false;
  integrate_force(kkt, target, work, b);
  if (problem->velocity_count == 0)
    return true;
  vector_zero(kkt->size, work);
  if (!load_boundary(error, problem, nodes, work))
    return false;
  kkt_apply(kkt, work, more_work);
  vector_add(kkt->size, (Complex){-1, 0}, more_work, b);
  return true;
}
