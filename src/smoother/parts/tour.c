#include "smoother/parts/tour.h"

#include "kkt/line.h"
#include "smoother/parts/excerpt.h"

/** What one sweep visits. */
typedef enum { CORNERS, MIDPOINTS, VERTICES } Sort;

// provers: folded,patterns
#ifdef __FRAMAC__
#include "verify/smoother/listing.acsl"
#endif

/*@ requires has_homes(nodes) && 0 <= node;
    assigns \nothing; */
static Sort sort_of_node(const Numbering *nodes, Index node) {
  if (node >= nodes->count)
    return CORNERS;
  return lattice_parity(nodes->dim, nodes->point[nodes->home[node].point]) ? MIDPOINTS : CORNERS;
}

/** The visit that takes in a node of a run of like ones. Rather than leave several to single visits,
 * the last bundle steps back. */
/*@ requires has_rows(kkt) && is_run(kkt, \false, run) && run.begin <= node < run.end;
    assigns \nothing;
    ensures valid: is_tour_visit(kkt, \false, \result);
    ensures covers: \result.begin <= node < \result.end <= run.end; */
static Visit visit_of_node(const Kkt *kkt, Range run, Index node) {
  const Index size = bundle_nodes(kkt->width), last = run.end - size;
  if (last < run.begin || node == run.end - 1)
    return (Visit){node, node + 1};
  return node < last ? (Visit){node, node + size} : (Visit){last, run.end};
}

/** The visit that begins at a vertex of a run. A long run is cut so that the rest is a line too. */
/*@ requires has_rows(kkt) && is_run(kkt, \true, run) && run.begin <= vertex < run.end;
    assigns \nothing;
    ensures valid: is_tour_visit(kkt, \true, \result);
    ensures covers: \result.begin == vertex < \result.end <= run.end; */
static Visit visit_of_vertex(Range run, Index vertex) /*@ ghost (Kkt *kkt) */ {
  const Index pairs = (run.end - vertex) / 2;
  if (2 * pairs < LINE_LEAST)
    return (Visit){vertex, vertex + 1};
  return (Visit){vertex, vertex + (2 * pairs <= LINE_LIMIT ? 2 * pairs : LINE_LIMIT - LINE_LEAST)};
}

/*@ requires list: can_list(kkt, sort == VERTICES, visit) && is_run(kkt, sort == VERTICES, run);
    requires next: 0 <= place < points_visited(kkt, sort == VERTICES) && is_tour_visit(kkt, sort == VERTICES, next);
    assigns visit[place];
    ensures list: can_list(kkt, sort == VERTICES, visit);
    ensures run: is_run(kkt, sort == VERTICES, run); */
static void set_visit(Visit *visit, Index place,
                      Visit next) /*@ ghost (Kkt *kkt, Sort sort, Range run) */ {
  visit[place] = next;
  //@ assert (STAYS_ALIKE(velocity)) && (STAYS_ALIKE(gradient)) && (STAYS_ALIKE(divergence));
  //@ assert has_runs(kkt);
  /*@ assert \forall Visit any; is_tour_visit{Pre}(kkt, sort == VERTICES, any) ==>
        is_tour_visit(kkt, sort == VERTICES, any); */
  //@ assert has_rows(kkt);
  //@ assert is_visit_list(kkt, sort == VERTICES, visit, points_visited(kkt, sort == VERTICES));
}

/** Lists the visits of a run, and returns the room that is left. */
/*@ requires list: can_list(kkt, sort == VERTICES, visit) && is_run(kkt, sort == VERTICES, run);
    requires room: range_within(room, points_visited(kkt, sort == VERTICES));
    assigns visit[room.begin .. room.end - 1];
    ensures list: can_list(kkt, sort == VERTICES, visit);
    ensures room: room.begin <= \result.begin <= \result.end == room.end; */
static Range list_run(const Kkt *kkt, Sort sort, Range run, Range room, Visit *visit) {
  Index place = room.begin;
  /*@ loop invariant run.begin <= point <= run.end && room.begin <= place <= room.end;
      loop invariant can_list(kkt, sort == VERTICES, visit) && is_run(kkt, sort == VERTICES, run);
      loop assigns point, place, visit[room.begin .. room.end - 1];
      loop variant room.end - place; */
  for (Index point = run.begin; point < run.end && place < room.end; place++) {
    const Visit next = sort == VERTICES ? visit_of_vertex(run, point) /*@ ghost (kkt) */
                                        : visit_of_node(kkt, run, point);
    point = next.end;
    set_visit(visit, place, next) /*@ ghost (kkt, sort, run) */;
  }
  return (Range){place, room.end};
}

/** Lists a block's points of one sort from the place `begin` on, and returns their places. No block
 * has more visits than points, so its own places suffice. Like nodes are of one sort. */
/*@ requires list: can_list(kkt, sort == VERTICES, visit) && has_homes(nodes);
    requires apart: BLOCK(visit) != BLOCK(nodes) && BLOCK(visit) != BLOCK(nodes->home);
    requires block: range_within(block, points_visited(kkt, sort == VERTICES)) && block.begin <= begin <= block.end;
    assigns visit[begin .. block.end - 1];
    ensures list: can_list(kkt, sort == VERTICES, visit);
    ensures places: begin == \result.begin <= \result.end <= block.end; */
static Range list_block(const Kkt *kkt, const Numbering *nodes, Sort sort, Range block, Index begin,
                        Visit *visit) {
  Range room = {begin, block.end};
  /*@ loop invariant block.begin <= point <= block.end && begin <= room.begin <= room.end == block.end;
      loop invariant can_list(kkt, sort == VERTICES, visit) && has_homes(nodes);
      loop assigns point, room, visit[begin .. block.end - 1];
      loop variant block.end - point; */
  for (Index point = block.begin; point < block.end;) {
    const Range run = {point, sort == VERTICES ? line_end(kkt, point, block.end)
                                               : bundle_end_of_like(kkt, point, block.end)};
    if (sort == VERTICES || (!kkt->fixed[point] && sort_of_node(nodes, point) == sort))
      room = list_run(kkt, sort, run, room, visit);
    point = run.end;
  }
  return (Range){begin, room.begin};
}

/** A tour with a place for each point. The corners and the midpoints of a block share its places. */
static bool list_points(Pool *pool, const Kkt *kkt, const Numbering *nodes, Tour *tour) {
  const int node_blocks = block_count(kkt->nodes), vertex_blocks = block_count(kkt->vertices);
  Visit *of_nodes = POOL_NEW(pool, Visit, kkt->nodes);
  Visit *of_vertices = POOL_NEW(pool, Visit, kkt->vertices);
  Range *corners = POOL_NEW(pool, Range, node_blocks);
  Range *midpoints = POOL_NEW(pool, Range, node_blocks);
  Range *vertices = POOL_NEW(pool, Range, vertex_blocks);
  if (!vertices)
    return false;
  PARALLEL_FOR(node_blocks > 1)
  for (int block = 0; block < node_blocks; block++) {
    const Range own = block_range(kkt->nodes, block);
    corners[block] = list_block(kkt, nodes, CORNERS, own, own.begin, of_nodes);
    midpoints[block] = list_block(kkt, nodes, MIDPOINTS, own, corners[block].end, of_nodes);
  }
  PARALLEL_FOR(vertex_blocks > 1)
  for (int block = 0; block < vertex_blocks; block++) {
    const Range own = block_range(kkt->vertices, block);
    vertices[block] = list_block(kkt, nodes, VERTICES, own, own.begin, of_vertices);
  }
  *tour = (Tour){{kkt->nodes, of_nodes, corners},
                 {kkt->nodes, of_nodes, midpoints},
                 {kkt->vertices, of_vertices, vertices},
                 0};
  return true;
}

bool tour_build(Pool *pool, const Kkt *kkt, const Numbering *nodes, Tour *tour) {
  Pool temporary = {.error = pool->error};
  Tour roomy;
  const bool done = list_points(&temporary, kkt, nodes, &roomy) &&
                    excerpt_build(pool, kkt, &roomy, (Marks){NULL, NULL}, tour);
  pool_free(&temporary);
  return done;
}
