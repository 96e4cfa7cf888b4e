#include "coarsen/linears.h"

/** The vertices that a node lies midway between; both the same at a vertex. */
typedef struct {
  Index vertex[2];
} Ends;

/** What the rows of the embedding are made from. */
typedef struct {
  Ends *ends;    /**< For each node. */
  Index *column; /**< For each vertex, its number among the free ones, or NO_INDEX. */
} Linears;

/*@ predicate can_find_ends(Space *space, bool *fixed, Linears job) =
      space_ok(space) && \valid_read(fixed + (0 .. space->nodes.count - 1)) &&
      \valid(job.ends + (0 .. space->nodes.count - 1)) && outside_space(BLOCK(job.ends), space) &&
      \valid(job.column + (0 .. space->vertices.count - 1)) && outside_space(BLOCK(job.column), space); */

/** A linear function at a node is the mean of its values at the two ends. */
/*@ requires job: \valid_read(job) && \valid_read(job->ends + node);
    requires ends: \forall integer e; 0 <= e < 2 ==>
      \let column = job->column + job->ends[node].vertex[e];
      \valid_read(column) && *column < row->columns;
    requires row: accumulator_ok(row);
    assigns SUMS(row); */
static void linear_row(const Linears *job, Index node, Accumulator *row) {
  /*@ loop invariant 0 <= e <= 2 && accumulator_ok(row);
      loop assigns e, SUMS(row);
      loop variant 2 - e; */
  for (int e = 0; e < 2; e++) {
    const Index column = job->column[job->ends[node].vertex[e]];
    if (column >= 0)
      accumulator_add_value(row, column, 0.5);
  }
}

/** Replaces marks, which are NO_INDEX at the fixed vertices, by numbers, and counts the free. */
/*@ requires 0 <= count && \valid(column + (0 .. count - 1));
    assigns column[0 .. count - 1];
    ensures math: \forall integer v; 0 <= v < count ==>
      (\old(column[v]) == NO_INDEX ? column[v] == NO_INDEX : 0 <= column[v] < \result); */
static Index number_free(Index count, Index *column) {
  Index next = 0;
  /*@ loop invariant 0 <= next <= vertex <= count;
      loop invariant \forall integer v; 0 <= v < count ==>
        (v >= vertex || \at(column[v], Pre) == NO_INDEX ? column[v] == \at(column[v], Pre)
                                                        : 0 <= column[v] < next);
      loop assigns vertex, next, column[0 .. count - 1];
      loop variant count - vertex; */
  for (Index vertex = 0; vertex < count; vertex++)
    if (column[vertex] != NO_INDEX)
      column[vertex] = next++;
  return next;
}

/** Finds the ends of a node. If it is a fixed vertex, that gets the mark NO_INDEX. */
/*@ requires can_find_ends(space, fixed, job) && 0 <= node < space->nodes.count;
    assigns job.ends[node], job.column[0 .. space->vertices.count - 1];
    ensures space_ok(space); */
static void find_ends(const Space *space, const bool *fixed, Index node, Linears job) {
  Index *end = job.ends[node].vertex;
  space_node_ends(space, node, end);
  if (end[0] == end[1] && end[0] >= 0 && fixed[node])
    job.column[end[0]] = NO_INDEX;
  //@ assert numbering_ok(&space->nodes);
  //@ assert numbering_ok(&space->vertices);
}

/** Fills in the job, and returns the number of columns. */
/*@ requires can_find_ends(space, fixed, job);
    assigns job.ends[0 .. space->nodes.count - 1], job.column[0 .. space->vertices.count - 1]; */
static Index prepare_job(const Space *space, const bool *fixed, Linears job) {
  const Index nodes = space->nodes.count, vertices = space->vertices.count;
  PARALLEL_FOR(nodes > PARALLEL_ROWS)
  /*@ loop invariant 0 <= node <= nodes && space_ok(space);
      loop assigns node, job.ends[0 .. nodes - 1], job.column[0 .. vertices - 1];
      loop variant nodes - node; */
  for (Index node = 0; node < nodes; node++)
    find_ends(space, fixed, node, job);
  return number_free(vertices, job.column);
}

static void linear_rule(const void *job, Index i, Accumulator *row, Accumulator *work) {
  (void)work;
  linear_row(job, i, row);
}

bool linears_embed(Pool *pool, const Space *space, const bool *fixed, Sparse *embedding) {
  const Index nodes = space->nodes.count, vertices = space->vertices.count;
  Pool temporary = {.error = pool->error};
  const Linears job = {POOL_NEW(&temporary, Ends, nodes), POOL_NEW(&temporary, Index, vertices)};
  const Index columns = job.ends && job.column ? prepare_job(space, fixed, job) : NO_INDEX;
  const Composition rows = {nodes, columns, 1, linear_rule, &job, 0, true};
  const bool done = columns != NO_INDEX && sparse_compose(pool, &rows, embedding);
  pool_free(&temporary);
  return done;
}
