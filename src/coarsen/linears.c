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

static void linear_rule(const void *job, Index i, Accumulator *row, Accumulator *work) {
  (void)work;
  linear_row(job, i, row);
}

bool linears_embed(Pool *pool, const Space *space, const bool *fixed, Sparse *embedding) {
  const Index nodes = space->nodes.count, vertices = space->vertices.count;
  Pool temporary = {.error = pool->error};
  const Linears job = {POOL_NEW(&temporary, Ends, nodes), POOL_NEW(&temporary, Index, vertices)};
  bool done = job.ends && job.column;
  if (done) {
    PARALLEL_FOR(nodes > PARALLEL_ROWS)
    for (Index node = 0; node < nodes; node++) {
      Index *end = job.ends[node].vertex;
      space_node_ends(space, node, end);
      if (end[0] == end[1] && fixed[node])
        job.column[end[0]] = NO_INDEX;
    }
    const Composition rows = {nodes, number_free(vertices, job.column), 1, linear_rule, &job, 0,
                              true};
    done = sparse_compose(pool, &rows, embedding);
  }
  pool_free(&temporary);
  return done;
}
