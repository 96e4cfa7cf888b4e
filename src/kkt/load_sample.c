/** @file
 * Fields at the nodes. */
#include "kkt/load.h"

/** Nodes at which a field is sampled in one call. They are unlike any index of the mesh in type, so
 * that listing them provably changes none. */
typedef struct {
  Size count;
  Size node[BATCH];
} Batch;

#ifdef __FRAMAC__
#include "verify/kkt/load_batch.acsl"
#endif

/** Component c of node i goes to `out[step * (dim * i + c)]`. */
/*@ requires has_room(nodes, step, out) && 0 <= node < nodes->count;
    assigns SAMPLES(nodes, step, out);
    ensures math: HAS_COMPONENTS(nodes->dim); */
static void store(const Numbering *nodes, Index node, Position value, int step, double *out) {
  /*@ loop invariant 0 <= c <= nodes->dim && HAS_COMPONENTS(c);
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
  const int count = (int)batch->count;
  PARALLEL_FOR(count == BATCH)
  /*@ loop invariant 0 <= k <= count;
      loop assigns k, point[0 .. BATCH - 1];
      loop variant count - k; */
  for (int k = 0; k < count; k++)
    point[k] = numbering_position(nodes, (Index)batch->node[k]);
  if (count > 0 && !field_sample(error, field, nodes->dim, count, point, value))
    return false;
  /*@ loop invariant 0 <= k <= count;
      loop assigns k, SAMPLES(nodes, step, out);
      loop variant count - k; */
  for (int k = 0; k < count; k++)
    store(nodes, (Index)batch->node[k], value[k], step, out);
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
/*@ requires problem_ok(problem, nodes) && \valid(batch) && 0 <= first < nodes->count;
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
