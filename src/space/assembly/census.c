#include "space/assembly/census.h"

/** Puts a point at the head of the chain of its kind. */
/*@ requires census_blank(census, count) && 0 <= p < count && 0 <= kind < KIND_LIMIT;
    requires sorted_from(census, p + 1, count) && links_forward(census->next, p + 1, count);
    assigns census->kindred[kind], census->next[p];
    ensures sorted_from(census, p, count);
    ensures links_forward(census->next, p, count); */
static void enter_point(Census *census, Index p, int kind, bool leads) /*@ ghost (Index count) */ {
  const Kindred before = census->kindred[kind];
  census->next[p] = before.first;
  census->kindred[kind].first = p;
  census->kindred[kind].leads = leads ? before.leads + 1 : before.leads;
}

/** Moves the kinds that occur to the front, and counts them. */
/*@ requires \valid(census) && sorted_from(census, 0, points);
    assigns census->kindred[0 .. KIND_LIMIT - 1];
    ensures all_occur(census, \result, points); */
static int drop_absent(Census *census) /*@ ghost (Index points) */ {
  int count = 0;
  /*@ loop invariant count <= kind <= KIND_LIMIT && all_occur(census, count, points);
      loop invariant sorted_from(census, 0, points);
      loop assigns kind, count, census->kindred[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    const Kindred kindred = census->kindred[kind];
    if (kindred.first != NO_INDEX) {
      census->kindred[count].first = kindred.first;
      census->kindred[count++].leads = kindred.leads;
    }
  }
  return count;
}

void census_take(Form form, Index count, const Point *point, Census *census) {
  /*@ loop invariant 0 <= kind <= KIND_LIMIT;
      loop invariant \forall integer k; 0 <= k < kind ==>
        census->kindred[k].first == NO_INDEX && census->kindred[k].leads == 0;
      loop assigns kind, census->kindred[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    census->kindred[kind].first = NO_INDEX;
    census->kindred[kind].leads = 0;
  }
  /*@ loop invariant -1 <= p < count;
      loop invariant sorted_from(census, p + 1, count) && links_forward(census->next, p + 1, count);
      loop assigns p, census->kindred[0 .. KIND_LIMIT - 1], census->next[0 .. count - 1];
      loop variant p; */
  for (Index p = count - 1; p >= 0; p--) {
    const bool leads = !census_follows(form, point[p]);
    enter_point(census, p, stencil_kind(form, point[p]), leads) /*@ ghost (count) */;
  }
  census->count = drop_absent(census) /*@ ghost (count) */;
}
