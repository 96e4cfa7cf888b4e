#include "space/assembly/census.h"

/** Puts a point at the head of the chain of its kind. */
/*@ requires census: census_blank(census, count) && 0 <= p < count && 0 <= kind < KIND_LIMIT;
    requires sorted: sorted_from(census, p + 1, count) && links_forward(census->next, p + 1, count);
    assigns census->kind[kind], census->next[p];
    ensures sorted: sorted_from(census, p, count);
    ensures links: links_forward(census->next, p, count); */
static void enter_point(Census *census, Index p, int kind,
                        bool repeats) /*@ ghost (Index count) */ {
  const KindList before = census->kind[kind];
  census->next[p] = before.first;
  census->kind[kind].first = p;
  census->kind[kind].patterns = repeats ? before.patterns : before.patterns + 1;
  census->kind[kind].points = before.points + 1;
}

/** Moves the kinds that occur to the front, and counts them. */
/*@ requires \valid(census) && sorted_from(census, 0, points);
    assigns census->kind[0 .. KIND_LIMIT - 1];
    ensures all_occur(census, \result, points); */
static int drop_absent(Census *census) /*@ ghost (Index points) */ {
  int count = 0;
  /*@ loop invariant range: count <= kind <= KIND_LIMIT && all_occur(census, count, points);
      loop invariant sorted: sorted_from(census, 0, points);
      loop assigns kind, count, census->kind[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    const KindList list = census->kind[kind];
    if (list.first != NO_INDEX) {
      census->kind[count].first = list.first;
      census->kind[count].points = list.points;
      census->kind[count++].patterns = list.patterns;
    }
  }
  return count;
}

void census_take(Form form, Index count, const Point *point, Census *census) {
  /*@ loop invariant range: 0 <= kind <= KIND_LIMIT;
      loop invariant done: \forall integer k; 0 <= k < kind ==>
        census->kind[k].first == NO_INDEX && census->kind[k].patterns == 0 &&
        census->kind[k].points == 0;
      loop assigns kind, census->kind[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    census->kind[kind].first = NO_INDEX;
    census->kind[kind].points = census->kind[kind].patterns = 0;
  }
  /*@ loop invariant range: -1 <= p < count;
      loop invariant sorted: sorted_from(census, p + 1, count) && links_forward(census->next, p + 1, count);
      loop assigns p, census->kind[0 .. KIND_LIMIT - 1], census->next[0 .. count - 1];
      loop variant p; */
  for (Index p = count - 1; p >= 0; p--) {
    const bool repeats = census_repeats(form, point[p]);
    enter_point(census, p, kind_of(form, point[p]), repeats) /*@ ghost (count) */;
  }
  census->count = drop_absent(census) /*@ ghost (count) */;
}
