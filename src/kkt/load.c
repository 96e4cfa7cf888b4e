#include "kkt/load.h"

#include "linalg/vector.h"

#include <float.h>
#include <math.h>

/** A field's value at a point; zero if it has no function. */
/*@ requires \valid_read(field);
    assigns \nothing; */
static Position evaluate(const Field *field, Position point) {
  Position value = {{0}};
  if (field->evaluate)
    field->evaluate(field->context, point.x, value.x);
  return value;
}

/** Component c of node i goes to `out[step * (dim * i + c)]`. */
/*@ requires \valid_read(field) && has_room(nodes, step, out) && 0 <= node < nodes->count;
    assigns SAMPLES(nodes, step, out); */
static void sample(const Field *field, const Numbering *nodes, Index node, int step, double *out) {
  const Position value = evaluate(field, numbering_position(nodes, node));
  /*@ loop invariant 0 <= c <= nodes->dim;
      loop assigns c, SAMPLES(nodes, step, out);
      loop variant nodes->dim - c; */
  for (int c = 0; c < nodes->dim; c++)
    out[step * ((Size)nodes->dim * node + c)] = value.x[c];
}

/*@ requires has_room(nodes, step, out) && 0 <= node < nodes->count;
    assigns \nothing; */
static bool is_finite_at(const Numbering *nodes, Index node, int step, const double *out) {
  /*@ loop invariant 0 <= c <= nodes->dim;
      loop assigns c;
      loop variant nodes->dim - c; */
  for (int c = 0; c < nodes->dim; c++)
    if (!(fabs(out[step * ((Size)nodes->dim * node + c)]) <= DBL_MAX))
      return false;
  return true;
}

/*@ requires \valid(error) && \valid_read(field) && numbering_ok(nodes) &&
      0 <= node < nodes->count;
    assigns *error; */
static bool refuse(Error *error, const Field *field, const Numbering *nodes, Index node) {
  const Position at = numbering_position(nodes, node);
  return error_set(error, STOKESMG_BAD_INPUT,
                   nodes->dim == 2 ? "%s is not finite at (%g, %g)"
                                   : "%s is not finite at (%g, %g, %g)",
                   field->label, at.x[0], at.x[1], at.x[2]);
}

/*@ requires \valid(error) && \valid_read(field) && has_room(nodes, step, out);
    assigns *error, SAMPLES(nodes, step, out); */
static bool interpolate(Error *error, const Field *field, const Numbering *nodes, int step,
                        double *out) {
  PARALLEL_FOR(field->thread_safe && nodes->count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= nodes->count;
      loop assigns node, SAMPLES(nodes, step, out);
      loop variant nodes->count - node; */
  for (Index node = 0; node < nodes->count; node++)
    sample(field, nodes, node, step, out);
  /*@ loop invariant 0 <= node <= nodes->count;
      loop assigns node;
      loop variant nodes->count - node; */
  for (Index node = 0; node < nodes->count; node++)
    if (!is_finite_at(nodes, node, step, out))
      return refuse(error, field, nodes, node);
  return true;
}

bool load_target(Error *error, const Problem *problem, const Numbering *nodes, double *target) {
  return interpolate(error, &problem->target, nodes, 1, target);
}

bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x) {
  /*@ loop invariant 0 <= node <= nodes->count;
      loop assigns node, SAMPLES(nodes, 2, x);
      loop variant nodes->count - node; */
  for (Index node = 0; node < nodes->count && problem->velocity_count > 0; node++) {
    const Index condition = problem->domain->condition[numbering_face(nodes, node)];
    if (condition <= NO_SLIP || condition > problem->velocity_count)
      continue;
    sample(&problem->velocity[condition - 1], nodes, node, 2, x);
    if (!is_finite_at(nodes, node, 2, x))
      return refuse(error, &problem->velocity[condition - 1], nodes, node);
  }
  return true;
}

/** With the source in the real parts of `force`, \f$b \gets (M(g + i\beta u_D), 0)\f$. */
/*@ requires can_load(kkt, target, b, force);
    assigns force[0 .. kkt->size - 1], b[0 .. kkt->size - 1]; */
static void integrate_force(const Kkt *kkt, const double *target, double *force, double *b) {
  PARALLEL_FOR(kkt->nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= k <= kkt->pressures / 2;
      loop assigns k, force[0 .. kkt->size - 1];
      loop variant kkt->pressures / 2 - k; */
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
  if (problem->source.evaluate && !interpolate(error, &problem->source, nodes, 2, work))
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
