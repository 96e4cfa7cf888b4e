#include "smoother/parts/sweep.h"

#include "linalg/claims.h"
#include "smoother/parts/seam.h"
#include "smoother/parts/vertex_bundle.h"

// provers: folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/sweep.acsl"
#endif

/** Asks for the rows of a node further down the list, and for the numbers of one still further. */
/*@ requires level: can_sweep(level, NODES, b, x) && width == level->kkt.width;
    requires range: places_within(place, stride, left, level->kkt.nodes);
    assigns \nothing; */
ROW_KERNEL void look_ahead(const Level *level, int width, Index place, Index stride, Index left,
                           const Real *b, const Real *x) {
  const Kkt *kkt = &level->kkt;
  if (left <= 3 * NODES_AHEAD || !kkt_is_irregular(kkt))
    return;
  kkt_prefetch_node(kkt, width, level->node_list.node[place + stride * NODES_AHEAD]);
  const Size far = level->node_list.node[place + stride * 3 * NODES_AHEAD];
  PREFETCH(&kkt->velocity.row[far]);
  PREFETCH(&kkt->gradient.row[far]);
  PREFETCH(&level->data[2 * far * diagonals_factors(kkt)]);
  PREFETCH(&b[width * far]);
  PREFETCH(&x[width * far]);
}

/** Relaxes the node at a place in the list, or a whole bundle if one follows among the `left` places
 * that lie `stride` apart. Returns the number of nodes. */
/*@ requires level: can_sweep(level, NODES, b, x) && width == level->kkt.width;
    requires range: places_within(place, stride, left, level->kkt.nodes);
    assigns VECTOR(level, x);
    ensures count: 1 <= \result <= left;
    ensures rest: stays{Pre, Post}(level, b, x); */
ROW_KERNEL Index relax_next(const Level *level, int width, Index place, Index stride, Index left,
                            const Real *b, Real *x) {
  const Index node = level->node_list.node[place];
  const Index lowest = stride > 0 ? node : node - BUNDLE_SPAN;
  if (width == 4 && left >= BUNDLE &&
      level->node_list.node[place + stride * (BUNDLE - 1)] == node + stride * BUNDLE_SPAN &&
      is_bundle(&level->kkt, lowest)) {
    relax_bundle(&level->kkt, level->data, lowest, b, x);
    //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
    //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
    //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
    return BUNDLE;
  }
  look_ahead(level, width, place, stride, left, b, x);
  relax_node(&level->kkt, width, level->data, node, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
  return 1;
}

/*@ requires level: can_sweep(level, VERTICES, b, x) && level->kkt.width == 4;
    requires place: begins_vertex_bundle(&level->kkt, vertex);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void project_four(const Level *level, Index vertex, const Real *b, Real *x) {
  project_bundle(&level->kkt, level->data, level->tau, vertex, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/** Likewise projects one vertex, or eight that are two bundles. */
/*@ requires level: can_sweep(level, VERTICES, b, x) && width == level->kkt.width;
    requires range: places_within(vertex, stride, left, level->kkt.vertices);
    assigns VECTOR(level, x);
    ensures count: 1 <= \result <= left;
    ensures rest: stays{Pre, Post}(level, b, x); */
ROW_KERNEL Index project_next(const Level *level, int width, Index vertex, Index stride, Index left,
                              const Real *b, Real *x) {
  const Kkt *kkt = &level->kkt;
  const Index lowest = stride > 0 ? vertex : vertex - (2 * BUNDLE - 1);
  if (width == 4 && left >= 2 * BUNDLE && is_vertex_bundle(kkt, lowest) &&
      is_vertex_bundle(kkt, lowest + 1)) {
    project_four(level, lowest, b, x);
    project_four(level, lowest + 1, b, x);
    return 2 * BUNDLE;
  }
  kkt_prefetch_vertex(kkt, width, vertex + (Size)stride * VERTICES_AHEAD);
  project_vertex(kkt, width, level->data, level->tau, vertex, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
  return 1;
}

/*@ requires level: can_sweep(level, rows, b, x) && width == level->kkt.width;
    requires range: ends_within(range, row_count(level, rows));
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void sweep_range(const Level *level, int width, Rows rows, Range range,
                            Direction direction, const Real *b, Real *x) {
  const Index first = direction == FORWARD ? range.begin : range.end - 1;
  const Index stride = direction == FORWARD ? 1 : -1;
  const Index count = range.end - range.begin;
  if (rows == NODES)
    /*@ loop invariant 0 <= k && stays{Pre, Here}(level, b, x);
        loop assigns k, VECTOR(level, x);
        loop variant count - k; */
    for (Index k = 0; k < count;)
      k += relax_next(level, width, first + stride * k, stride, count - k, b, x);
  else
    /*@ loop invariant 0 <= k && stays{Pre, Here}(level, b, x);
        loop assigns k, VECTOR(level, x);
        loop variant count - k; */
    for (Index k = 0; k < count;)
      k += project_next(level, width, first + stride * k, stride, count - k, b, x);
}

/*@ requires can_sweep(level, rows, b, x) && ends_within(range, row_count(level, rows));
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
VECTORISED static void sweep_rows(const Level *level, Rows rows, Range range, Direction direction,
                                  const Real *b, Real *restrict x) {
  if (level->kkt.width == 4)
    sweep_range(level, 4, rows, range, direction, b, x);
  else
    sweep_range(level, WIDTH_3D, rows, range, direction, b, x);
}

/*@ requires can_sweep(level, rows, b, x) && 0 <= block < blocks_of(row_count(level, rows));
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_block(const Level *level, Rows rows, Direction direction, int block,
                        const Real *b, Real *x) {
  if (rows == VERTICES) {
    sweep_rows(level, rows, block_range(level->kkt.vertices, block), direction, b, x);
    return;
  }
  const Index midpoints = level->node_list.midpoints[block];
  const Range nodes = block_range(level->kkt.nodes, block);
  sweep_rows(level, rows, (Range){nodes.begin, midpoints}, direction, b, x);
  sweep_rows(level, rows, (Range){midpoints, nodes.end}, direction, b, x);
}

/** A thread's part in the blocks of one colour. */
/*@ requires level: can_sweep(level, rows, b, x) && order == ORDER(level, rows);
    requires colour: 0 <= colour < order->colour_count && \valid(claims);
    assigns VECTOR(level, x), *claims;
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colour(const Level *level, Rows rows, Direction direction, const Schedule *order,
                         int colour, Claims *claims, const Real *b, Real *x) {
  const Range places = {order->start[colour], order->start[colour + 1]};
  /*@ loop invariant places.begin <= turn && stays{Pre, Here}(level, b, x);
      loop assigns turn, VECTOR(level, x), *claims;
      loop variant places.end - turn; */
  for (Index turn = places.begin; turn < places.end; turn++) {
    const Index place = claims_try(claims, places, turn);
    if (place != NO_INDEX) {
      sweep_block(level, rows, direction, order->block[place], b, x);
      claims_finish(claims, place);
    }
  }
  claims_await(claims, places);
}

/*@ requires can_sweep(level, rows, b, x);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colours(const Level *level, Rows rows, Direction direction, const Real *b,
                          Real *x) {
  const Schedule *order = rows == NODES ? &level->node_order : &level->vertex_order;
  const int colours = order->colour_count;
  Claims claims = {{0}, {0}};
  PARALLEL_TEAM(order->start[colours] > colours)
  /*@ loop invariant 0 <= k <= colours && stays{Pre, Here}(level, b, x);
      loop assigns k, VECTOR(level, x), claims;
      loop variant colours - k; */
  for (int k = 0; k < colours; k++)
    sweep_colour(level, rows, direction, order, direction == FORWARD ? k : colours - 1 - k, &claims,
                 b, x);
}

void sweep(const Level *level, Rows rows, Direction direction, const Real *b, Real *x) {
  const SeamStage after = rows == NODES          ? SEAM_RELAX
                          : direction == FORWARD ? SEAM_PROJECT
                                                 : SEAM_CLOSE;
  if (after == SEAM_PROJECT)
    seam_step(level, SEAM_OPEN, b, x);
  sweep_colours(level, rows, direction, b, x);
  seam_step(level, after, b, x);
}
