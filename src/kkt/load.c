#include "kkt/load.h"

#include "linalg/vector.h"

/** Nodes at which a field is sampled in one call. */
typedef struct {
  int count;
  Index node[BATCH];
} Batch;

/*@ predicate batch_ok(Batch *batch, Numbering *nodes) = \valid_read(batch) &&
      0 <= batch->count <= BATCH &&
      \forall integer k; 0 <= k < batch->count ==> 0 <= batch->node[k] < nodes->count; */

/** Component c of node i goes to `out[step * (dim * i + c)]`. */
/*@ requires has_room(nodes, step, out) && 0 <= node < nodes->count;
    assigns SAMPLES(nodes, step, out); */
static void store(const Numbering *nodes, Index node, Position value, int step, double *out) {
  /*@ loop invariant 0 <= c <= nodes->dim;
      loop assigns c, SAMPLES(nodes, step, out);
      loop variant nodes->dim - c; */
  for (int c = 0; c < nodes->dim; c++)
    out[step * ((Size)nodes->dim * node + c)] = value.x[c];
}

/*@ requires objects: \valid(error) && \valid_read(field) && batch_ok(batch, nodes);
    requires buffer: has_room(nodes, step, out);
    assigns *error, SAMPLES(nodes, step, out); */
static bool sample(Error *error, const Field *field, const Numbering *nodes, const Batch *batch,
                   int step, double *out) {
  Position point[BATCH];
  Position value[BATCH];
  const int count = batch->count;
  PARALLEL_FOR(count == BATCH)
  /*@ loop invariant 0 <= k <= count;
      loop assigns k, point[0 .. BATCH - 1];
      loop variant count - k; */
  for (int k = 0; k < count; k++)
    point[k] = numbering_position(nodes, batch->node[k]);
  if (count > 0 && !field_sample(error, field, nodes->dim, count, point, value))
    return false;
  /*@ loop invariant 0 <= k <= count;
      loop assigns k, SAMPLES(nodes, step, out);
      loop variant count - k; */
  for (int k = 0; k < count; k++)
    store(nodes, batch->node[k], value[k], step, out);
  return true;
}

/** The same for the nodes from `first` on, as many as a batch takes. */
/*@ requires objects: \valid(error) && \valid_read(field) && 0 <= first < nodes->count;
    requires buffer: has_room(nodes, step, out);
    assigns *error, SAMPLES(nodes, step, out); */
static bool sample_from(Error *error, const Field *field, const Numbering *nodes, Index first,
                        int step, double *out) {
  Batch batch;
  batch.count = nodes->count - first < BATCH ? nodes->count - first : BATCH;
  /*@ loop invariant 0 <= k <= batch.count;
      loop invariant \forall integer j; 0 <= j < k ==> batch.node[j] == first + j;
      loop assigns k, batch.node[0 .. BATCH - 1];
      loop variant batch.count - k; */
  for (int k = 0; k < batch.count; k++)
    batch.node[k] = first + k;
  return sample(error, field, nodes, &batch, step, out);
}

bool load_interpolate(Error *error, const Field *field, const Numbering *nodes, int step,
                      double *out) {
  /*@ loop invariant 0 <= first <= nodes->count + BATCH;
      loop assigns first, *error, SAMPLES(nodes, step, out);
      loop variant nodes->count + BATCH - first; */
  for (Index first = 0; first < nodes->count && !field_is_zero(field); first += BATCH)
    if (!sample_from(error, field, nodes, first, step, out))
      return false;
  return true;
}

/** The number of the velocity that is given at a node, from 0; NO_INDEX if there is none. */
/*@ requires problem_ok(problem, nodes) && 0 <= node < nodes->count;
    assigns \nothing;
    ensures \result == NO_INDEX || 0 <= \result < problem->velocity_count; */
static Index velocity_at(const Problem *problem, const Numbering *nodes, Index node) {
  const Index condition = problem->domain->condition[numbering_face(nodes, node)];
  return NO_SLIP < condition && condition <= problem->velocity_count ? condition - 1 : NO_INDEX;
}

/** Collects nodes with one given velocity, from `first` on, and returns where it stopped. */
/*@ requires objects: problem_ok(problem, nodes) && \valid(batch) && 0 <= first < nodes->count;
    requires aliasing: outside_problem(BLOCK(batch), problem, nodes);
    assigns *batch;
    ensures batch_ok(batch, nodes) && first < \result <= nodes->count; */
static Index collect(const Problem *problem, const Numbering *nodes, Index first, Index velocity,
                     Batch *batch) {
  int count = 1;
  Index node = first + 1;
  batch->node[0] = first;
  /*@ loop invariant first < node <= nodes->count && 1 <= count <= BATCH;
      loop invariant \forall integer k; 0 <= k < count ==> 0 <= batch->node[k] < nodes->count;
      loop assigns node, count, batch->node[0 .. BATCH - 1];
      loop variant nodes->count - node; */
  for (; node < nodes->count && count < BATCH; node++) {
    const Index here = velocity_at(problem, nodes, node);
    if (here == velocity)
      batch->node[count++] = node;
    else if (here != NO_INDEX)
      break;
  }
  batch->count = count;
  return node;
}

bool load_boundary(Error *error, const Problem *problem, const Numbering *nodes, double *x) {
  Batch batch;
  Index node = 0;
  /*@ loop invariant 0 <= node <= nodes->count;
      loop assigns node, batch, *error, SAMPLES(nodes, 2, x);
      loop variant nodes->count - node; */
  while (node < nodes->count && problem->velocity_count > 0) {
    const Index velocity = velocity_at(problem, nodes, node);
    node = velocity == NO_INDEX ? node + 1 : collect(problem, nodes, node, velocity, &batch);
    if (velocity != NO_INDEX && !sample(error, &problem->velocity[velocity], nodes, &batch, 2, x))
      return false;
  }
  return true;
}

/** Puts a times the target into the imaginary parts of `force`. */
/*@ requires buffers: 0 <= count <= 3 * INDEX_LIMIT && readable(target, count) &&
      writable(force, 2 * count) && apart(target, force);
    assigns force[0 .. 2 * count - 1];
    ensures math: holds_target{Pre, Post}(count, keep, a, target, force); */
static void insert_target(Size count, double keep, double a, const double *target, double *force) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  for (Size k = 0; k < count; k++) {
    force[2 * k] *= keep;
    force[2 * k + 1] = a * target[k];
  }
}

/** With the source in the real parts of `force`, \f$b \gets (Mg + i\beta M_o u_D, 0)\f$. */
/*@ requires can_load(kkt, target, b, force);
    assigns force[0 .. kkt->size - 1], b[0 .. kkt->size - 1]; */
static void integrate_force(const Kkt *kkt, const double *target, double *force, double *b) {
  const Size count = kkt->pressures / 2;
  if (kkt_is_complex(kkt))
    insert_target(count, 1, kkt->beta, target, force);
  sparse_multiply(&kkt->velocity, MASS, kkt->width, force, b);
  if (!kkt_is_complex(kkt)) {
    insert_target(count, 0, kkt->beta, target, force);
    sparse_multiply_add(&kkt->masses, 0, kkt->width, force, b);
  }
  halo_add(kkt->node_halo, kkt->width, b);
  vector_zero(kkt->size - kkt->pressures, b + kkt->pressures);
  kkt_clear_fixed(kkt, b);
}

bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work) {
  vector_zero(kkt->size, work);
  if (!load_interpolate(error, &problem->source, nodes, 2, work))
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
