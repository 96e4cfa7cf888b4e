#include "smoother/parts/excerpt.h"

/*@ requires marked == \null || \valid_read(marked + (visit.begin .. visit.end - 1));
    assigns \nothing;
    ensures \result <==> \exists integer i; visit.begin <= i < visit.end && (marked == \null || marked[i]); */
static bool has_mark(Visit visit, const bool *marked) {
  /*@ loop invariant visit.begin <= point;
      loop invariant \forall integer i; visit.begin <= i < point ==> marked != \null && !marked[i];
      loop assigns point;
      loop variant visit.end - point; */
  for (Index point = visit.begin; point < visit.end; point++)
    if (!marked || marked[point])
      return true;
  return false;
}

/** How many of the visits at these places have one. */
/*@ requires places: range_within(places, INDEX_LIMIT) && \valid_read(visit + (0 .. places.end - 1));
    requires marks: marked == \null || \forall integer p; places.begin <= p < places.end ==>
      \valid_read(marked + (visit[p].begin .. visit[p].end - 1));
    assigns \nothing;
    ensures 0 <= \result <= places.end - places.begin; */
static Index count_marked(const Visit *visit, Range places, const bool *marked) {
  Index count = 0;
  /*@ loop invariant places.begin <= place <= places.end && 0 <= count <= place - places.begin;
      loop assigns place, count;
      loop variant places.end - place; */
  for (Index place = places.begin; place < places.end; place++)
    count += has_mark(visit[place], marked);
  return count;
}

/** Copies those of a sweep over so many points. */
static bool copy_visits(Pool *pool, Index points, const Visits *all, const bool *marked,
                        Visits *some) {
  const int blocks = block_count(points);
  Index count = 0;
  for (int block = 0; block < blocks; block++)
    count += count_marked(all->visit, all->of_block[block], marked);
  *some = (Visits){0, POOL_NEW(pool, Visit, count), POOL_NEW(pool, Range, blocks)};
  if (!some->visit || !some->of_block)
    return false;
  for (int block = 0; block < blocks; block++) {
    const Index begin = some->count;
    for (Index place = all->of_block[block].begin; place < all->of_block[block].end; place++)
      if (has_mark(all->visit[place], marked))
        some->visit[some->count++] = all->visit[place];
    some->of_block[block] = (Range){begin, some->count};
  }
  return true;
}

bool excerpt_build(Pool *pool, const Kkt *kkt, const Tour *all, Marks marks, Tour *some) {
  return copy_visits(pool, kkt->nodes, &all->corners, marks.nodes, &some->corners) &&
         copy_visits(pool, kkt->nodes, &all->midpoints, marks.nodes, &some->midpoints) &&
         copy_visits(pool, kkt->vertices, &all->vertices, marks.vertices, &some->vertices);
}
