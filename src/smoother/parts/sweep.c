#include "smoother/parts/sweep.h"

#include "linalg/claims.h"
#include "smoother/line/line.h"
#include "smoother/parts/bundle.h"
#include "smoother/parts/seam.h"

/** One way through the blocks. Each takes its first visits, and then its second ones, if any. */
typedef struct {
  Rows rows;
  const Visits *first, *second;
  Real tau; /**< For the vertices. */
} Pass;

// provers: folded,folded_algebra
#ifdef __FRAMAC__
#include "verify/smoother/sweep.acsl"
#endif

/** How many visits ahead a sweep asks for the numbers at a row's columns, for the row, and for where
 * it lies. By measurement. */
enum { NEXT = 2, NEAR = 4, FAR = 10 };

/** The velocities of so many nodes do not stay in the cache of a core. */
enum { UNCACHED_NODES = 60000 };

/** From so many nodes on, a block of a plane level is many lines thick. Then it can take its midpoints
 * right after its corners, while it is in the cache, and few of them meet corners that are yet to come. */
enum { THICK_BLOCKS = 500000 };

/** Asks for the rows of one visit to nodes, and for the numbers of a later one. */
/*@ requires level: can_sweep(level, NODES, b, x) && width == level->kkt.width;
    requires visits: is_tour_visit(&level->kkt, \false, near) && is_tour_visit(&level->kkt, \false, far);
    assigns \nothing; */
ROW_KERNEL void ask_for_nodes(const Level *level, int width, Visit near, Visit far, const Real *b,
                              const Real *x) {
  const Kkt *kkt = &level->kkt;
  const Size first = far.begin, last = visit_is_joint(far) ? far.end - 1 : first;
  PREFETCH(&kkt->velocity.row[first]);
  PREFETCH(&kkt->gradient.row[first]);
  PREFETCH(&level->data[2 * first * diagonals_factors(kkt)]);
  PREFETCH(&b[width * first]);
  PREFETCH(&b[width * last]);
  PREFETCH(&x[width * first]);
  PREFETCH(&x[width * last]);
  if (!visit_is_joint(near) || kkt_is_irregular(kkt))
    bundle_prefetch(kkt, width, near.begin, visit_is_joint(near));
}

/** The same for vertices. Their nodes lie all over the vector, where no processor foresees them. */
/*@ requires level: \valid_read(level) && kkt_ok(&level->kkt) && width == level->kkt.width;
    requires visits: \let kkt = &level->kkt;
      is_tour_visit(kkt, \true, next) && is_tour_visit(kkt, \true, near) && is_tour_visit(kkt, \true, far);
    assigns \nothing; */
ROW_KERNEL void ask_for_vertices(const Level *level, int width, Visit next, Visit near, Visit far,
                                 const Real *x) {
  const Kkt *kkt = &level->kkt;
  PREFETCH(&kkt->divergence.row[far.begin]);
  if (!visit_is_joint(near))
    sparse_prefetch(&kkt->divergence, width, near.begin);
  if (kkt->nodes < UNCACHED_NODES)
    return;
  sparse_prefetch_operands(&kkt->divergence, next.begin, width, x);
  if (width == 4)
    sparse_prefetch_operands(&kkt->divergence, next.begin, 2 * (Size)diagonals_factors(kkt),
                             level->data);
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
  if (visit_is_joint(visit)) {
    relax_together(level, visit.begin, b, x);
    return;
  }
  relax_node(&level->kkt, width, level->data, visit.begin, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires level: can_sweep(level, VERTICES, b, x) && is_line(&level->kkt, line) && -1 <= stride <= 1;
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void project_together(const Level *level, Real tau, Range line, Index stride,
                                 const Real *b, Real *x) {
  /*@ assert rests(level, b, x) ==>
        \forall integer k; 0 <= k ==> equal(own_pressure(&level->kkt, level->data, b, x, line, k), 0); */
  //@ assert rests(level, b, x) ==> finds_nothing(&level->kkt, level->data, b, x, line);
  project_line(&level->kkt, level->data, tau, line, stride, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.pressures);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires level: can_sweep(level, VERTICES, b, x) && width == level->kkt.width;
    requires visit: is_tour_visit(&level->kkt, \true, visit) && -1 <= stride <= 1;
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void project_visit(const Level *level, int width, Real tau, Visit visit, Index stride,
                              const Real *b, Real *x) {
  if (width == 4 && visit_is_joint(visit)) {
    project_together(level, tau, visit, stride, b, x);
    return;
  }
  project_vertex(&level->kkt, width, level->data, tau, visit.begin, b, x);
  //@ assert rests{Pre}(level, b, x) ==> keeps_all{Pre, Here}(x, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> unchanged{Pre, Here}(x, 0, level->kkt.size);
  //@ assert rests{Pre}(level, b, x) ==> KEEPS_INPUTS(level, Pre);
}

/*@ requires level: can_visit(level, rows, visits, places, b, x) && width == level->kkt.width;
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
ROW_KERNEL void sweep_range(const Level *level, int width, Rows rows, Real tau,
                            const Visits *visits, Range places, Direction direction, const Real *b,
                            Real *x) {
  const Visit *visit = visits->visit;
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
        ask_for_vertices(level, width, visit[at + stride * NEXT], visit[at + stride * NEAR],
                         visit[at + stride * FAR], x);
      project_visit(level, width, tau, visit[at], stride, b, x);
    }
}

/*@ requires level: can_sweep(level, rows, b, x) && visits_ok(&level->kkt, rows == VERTICES, visits);
    requires block: 0 <= block < blocks_of(points_visited(&level->kkt, rows == VERTICES));
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
VECTORISED static void sweep_block(const Level *level, Rows rows, Real tau, const Visits *visits,
                                   int block, Direction direction, const Real *b,
                                   Real *restrict x) {
  if (level->kkt.width == 4)
    sweep_range(level, 4, rows, tau, visits, visits->of_block[block], direction, b, x);
  else
    sweep_range(level, WIDTH_3D, rows, tau, visits, visits->of_block[block], direction, b, x);
}

/** A thread's part in the blocks of one colour. */
/*@ requires level: can_pass(level, pass, b, x);
    requires colour: order == ORDER(level, pass.rows) && 0 <= colour < order->colour_count && \valid(claims);
    assigns VECTOR(level, x), *claims;
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colour(const Level *level, Pass pass, Direction direction, const Schedule *order,
                         int colour, Claims *claims, const Real *b, Real *x) {
  const Range places = {order->start[colour], order->start[colour + 1]};
  /*@ loop invariant places.begin <= turn && stays{Pre, Here}(level, b, x);
      loop assigns turn, VECTOR(level, x), *claims;
      loop variant places.end - turn; */
  for (Index turn = places.begin; turn < places.end; turn++) {
    const Index place = claims_try(claims, places, turn);
    if (place != NO_INDEX) {
      sweep_block(level, pass.rows, pass.tau, pass.first, order->block[place], direction, b, x);
      if (pass.second)
        sweep_block(level, pass.rows, pass.tau, pass.second, order->block[place], direction, b, x);
      claims_finish(claims, place);
    }
  }
  claims_await(claims, places);
}

/*@ requires can_pass(level, pass, b, x);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_colours(const Level *level, Pass pass, Direction direction, const Real *b,
                          Real *x) {
  const Schedule *order = pass.rows == NODES ? &level->node_order : &level->vertex_order;
  const int colours = order->colour_count;
  Claims claims = {{0}, {0}};
  PARALLEL_TEAM(order->start[colours] > colours)
  /*@ loop invariant 0 <= k <= colours && stays{Pre, Here}(level, b, x);
      loop assigns k, VECTOR(level, x), claims;
      loop variant colours - k; */
  for (int k = 0; k < colours; k++)
    sweep_colour(level, pass, direction, order, direction == FORWARD ? k : colours - 1 - k, &claims,
                 b, x);
}

/*@ requires can_sweep(level, NODES, b, x) && tour_ok(&level->kkt, tour);
    assigns VECTOR(level, x);
    ensures stays{Pre, Post}(level, b, x); */
static void sweep_nodes(const Level *level, const Tour *tour, Direction direction, const Real *b,
                        Real *x) {
  if (level->kkt.width == 4 && level->kkt.nodes >= THICK_BLOCKS) {
    sweep_colours(level, (Pass){NODES, &tour->corners, &tour->midpoints, 0}, direction, b, x);
    return;
  }
  sweep_colours(level, (Pass){NODES, &tour->corners, NULL, 0}, direction, b, x);
  sweep_colours(level, (Pass){NODES, &tour->midpoints, NULL, 0}, direction, b, x);
}

void sweep(const Level *level, const Tour *tour, Rows rows, Direction direction, const Real *b,
           Real *x) {
  if (rows == NODES) {
    sweep_nodes(level, tour, direction, b, x);
    seam_step(level, SEAM_RELAX, b, x);
    return;
  }
  if (direction == FORWARD)
    seam_step(level, SEAM_OPEN, b, x);
  const Real tau = (1 - tour->restraint) * level->tau;
  sweep_colours(level, (Pass){VERTICES, &tour->vertices, NULL, tau}, direction, b, x);
  seam_step(level, direction == FORWARD ? SEAM_PROJECT : SEAM_CLOSE, b, x);
}
