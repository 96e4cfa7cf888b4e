#include "space/census.h"

void census_take(Form form, const Numbering *rows, Census *census) {
  Kindred *kindred = census->kindred;
  for (int kind = 0; kind < KIND_LIMIT; kind++)
    kindred[kind] = (Kindred){NO_INDEX, 0};
  for (Index p = rows->point_count - 1; p >= 0; p--) {
    const int kind = stencil_kind(form, rows->point[p]);
    census->next[p] = kindred[kind].first;
    kindred[kind].first = p;
    if (!census_follows(form, rows->point[p]))
      kindred[kind].leads++;
  }
  census->count = 0;
  for (int kind = 0; kind < KIND_LIMIT; kind++)
    if (kindred[kind].first != NO_INDEX)
      kindred[census->count++] = kindred[kind];
}
