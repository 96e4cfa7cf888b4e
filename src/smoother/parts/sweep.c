#include "smoother/parts/sweep.h"

#include "linalg/claims.h"
#include "smoother/parts/bundle.h"
#include "smoother/parts/seam.h"
#include "smoother/parts/vertex_bundle.h"

// provers: folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/sweep.acsl"
#endif

/** So many visits ahead the rows are asked for, and further ahead where they lie. By measurement. */
enum { NEAR = 4, FAR = 10 };

/** Asks for the rows of one visit to nodes, and for the numbers of a later one. */
/*@ requires level: can_sweep(level, NODES, b, x) && width == level->kkt.width;
    requires visits: is_tour_visit(&level->kkt, \false, near) && is_tour_visit(&level->kkt, \false, far);
    assigns \nothing; */
ROW_KERNEL void ask_for_nodes(const Level *level, int width, Visit near, Visit far, const Real *b,
                              const Real *x) {
  const Kkt *kkt = &level->kkt;
  const Size first = visit_first(far), last = visit_end(far, bundle_nodes(width)) - 1;
  PREFETCH(&kkt->velocity.row[first]);
  PREFETCH(&kkt->gradient.row[first]);
  PREFETCH(&level->data[2 * first * diagonals_factors(kkt)]);
  PREFETCH(&b[width * first]);
  PREFETCH(&b[width * last]);
  PREFETCH(&x[width * first]);
  PREFETCH(&x[width * last]);
  if (!visit_is_bundle(near) || kkt_is_irregular(kkt))
    bundle_prefetch(kkt, width, visit_first(near), visit_is_bundle(near));
}

/** The same for vertices. */
/*@ requires level: kkt_ok(kkt) && width == kkt->width;
    requires visits: is_tour_visit(kkt, \true, near) && is_tour_visit(kkt, \true, far);
    assigns \nothing; */
ROW_KERNEL void ask_for_vertices(const Kkt *kkt, int width, Visit near, Visit far) {
  PREFETCH(&kkt->divergence.row[visit_first(far)]);
  if (!visit_is_bundle(near))
    sparse_prefetch(&kkt->divergence, width, visit_first(near));
}

/*@ requires can_sweep(level, NODES, b, x) && begins_bundle(&level->kkt, node);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void relax_together(const Level *level, Index node, const Real *b, Real *x) {
  /*@ assert \let width = level->kkt.width; rests(level, b, x) ==> IN_BUNDLE(width,
        equal(relaxation(&level->kkt, level->data, b, x, point_at(k, width), lane_at(k, width)), 0)); */
  //@ assert \let width = level->kkt.width; 0 <= width * node <= level->kkt.size - bundle_size(width);
  relax_bundle(&level->kkt, level->data, node, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires can_sweep(level, NODES, b, x) && width == level->kkt.width && is_tour_visit(&level->kkt, \false, visit);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void relax_visit(const Level *level, int width, Visit visit, const Real *b, Real *x) {
  if (visit_is_bundle(visit)) {
    relax_together(level, visit_first(visit), b, x);
    return;
  }
  relax_node(&level->kkt, width, level->data, visit_first(visit), b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires level: can_sweep(level, VERTICES, b, x) && level->kkt.width == 4;
    requires place: begins_vertex_bundle(&level->kkt, vertex);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void project_together(const Level *level, Index vertex, const Real *b, Real *x) {
  //@ assert rests(level, b, x) ==> NO_CHANGE(vertex) && NO_CHANGE(vertex + 2);
  //@ assert rests(level, b, x) ==> NO_CHANGE(vertex + 4) && NO_CHANGE(vertex + 6);
  project_bundle(&level->kkt, level->data, level->tau, vertex, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.pressures);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/** Eight like vertices are two bundles: the first and every second, and then the others. */
/*@ requires can_sweep(level, VERTICES, b, x) && width == level->kkt.width && is_tour_visit(&level->kkt, \true, visit);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void project_visit(const Level *level, int width, Visit visit, const Real *b, Real *x) {
  const Index vertex = visit_first(visit);
  if (width == 4 && visit_is_bundle(visit)) {
    project_together(level, vertex, b, x);
    project_together(level, vertex + 1, b, x);
    return;
  }
  project_vertex(&level->kkt, width, level->data, level->tau, vertex, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires level: can_visit(level, rows, visit, places, b, x) && width == level->kkt.width;
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void sweep_range(const Level *level, int width, Rows rows, const Visit *visit,
                            Range places, Direction direction, const Real *b, Real *x) {
  const Index count = places.end - places.begin;
  const Index stride = direction == FORWARD ? 1 : -1;
  Index at = direction == FORWARD ? places.begin : places.end - 1;
  if (rows == NODES)
    /*@ loop invariant has_left(places, stride, at, left) && stays{Pre, Here}(level, b, x);
        loop assigns left, at, VECTOR(level, x);
        loop variant left; */
    for (Index left = count; left > 0; left--, at += stride) {
      if (left > FAR)
        ask_for_nodes(level, width, visit[at + stride * NEAR], visit[at + stride * FAR], b, x);
      relax_visit(level, width, visit[at], b, x);
    }
  else
    /*@ loop invariant has_left(places, stride, at, left) && stays{Pre, Here}(level, b, x);
        loop assigns left, at, VECTOR(level, x);
        loop variant left; */
    for (Index left = count; left > 0; left--, at += stride) {
      if (left > FAR)
        ask_for_vertices(&level->kkt, width, visit[at + stride * NEAR], visit[at + stride * FAR]);
      project_visit(level, width, visit[at], b, x);
    }
}

/*@ requires can_visit(level, rows, visit, places, b, x);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
VECTORISED static void sweep_block(const Level *level, Rows rows, const Visit *visit, Range places,
                                   Direction direction, const Real *b, Real *restrict x) {
  if (level->kkt.width == 4)
    sweep_range(level, 4, rows, visit, places, direction, b, x);
  else
    sweep_range(level, WIDTH_3D, rows, visit, places, direction, b, x);
}

/** A thread's part in the blocks of one colour. */
/*@ requires level: can_sweep(level, rows, b, x) && visits_ok(&level->kkt, rows == VERTICES, visits);
    requires colour: order == ORDER(level, rows) && 0 <= colour < order->colour_count && \valid(claims);
    assigns VECTOR(level, x), *claims;
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colour(const Level *level, Rows rows, const Visits *visits, Direction direction,
                         const Schedule *order, int colour, Claims *claims, const Real *b,
                         Real *x) {
  const Range places = {order->start[colour], order->start[colour + 1]};
  /*@ loop invariant places.begin <= turn && stays{Pre, Here}(level, b, x);
      loop assigns turn, VECTOR(level, x), *claims;
      loop variant places.end - turn; */
  for (Index turn = places.begin; turn < places.end; turn++) {
    const Index place = claims_try(claims, places, turn);
    if (place != NO_INDEX) {
      const Range own = visits->of_block[order->block[place]];
      sweep_block(level, rows, visits->visit, own, direction, b, x);
      claims_finish(claims, place);
    }
  }
  claims_await(claims, places);
}

/*@ requires can_sweep(level, rows, b, x) && visits_ok(&level->kkt, rows == VERTICES, visits);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colours(const Level *level, Rows rows, const Visits *visits, Direction direction,
                          const Real *b, Real *x) {
  const Schedule *order = rows == NODES ? &level->node_order : &level->vertex_order;
  const int colours = order->colour_count;
  Claims claims = {{0}, {0}};
  PARALLEL_TEAM(order->start[colours] > colours)
  /*@ loop invariant 0 <= k <= colours && stays{Pre, Here}(level, b, x);
      loop assigns k, VECTOR(level, x), claims;
      loop variant colours - k; */
  for (int k = 0; k < colours; k++)
    sweep_colour(level, rows, visits, direction, order, direction == FORWARD ? k : colours - 1 - k,
                 &claims, b, x);
}

void sweep(const Level *level, const Tour *tour, Rows rows, Direction direction, const Real *b,
           Real *x) {
  if (rows == NODES) {
    sweep_colours(level, NODES, &tour->corners, direction, b, x);
    sweep_colours(level, NODES, &tour->midpoints, direction, b, x);
    seam_step(level, SEAM_RELAX, b, x);
    return;
  }
  if (direction == FORWARD)
    seam_step(level, SEAM_OPEN, b, x);
  sweep_colours(level, VERTICES, &tour->vertices, direction, b, x);
  seam_step(level, direction == FORWARD ? SEAM_PROJECT : SEAM_CLOSE, b, x);
}
