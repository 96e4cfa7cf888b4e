#include "space/assembly/stencil.h"

#include "space/assembly/neighbours.h"

/** Most kinds have no point. In a triangle the three places sum to a multiple of the degree. */
/*@ requires form_ok(form) && 0 <= kind < KIND_LIMIT;
    assigns \nothing; */
static bool kind_occurs(Form form, int kind) {
  const int a = kind / SUPPORTS % 4, b = kind / (4 * SUPPORTS) % 4, c = kind / (16 * SUPPORTS);
  return a < form.row_degree && b < form.row_degree && c < form.row_degree &&
         (form.dim == 3 || (kind % SUPPORTS < 8 && (a + b + c) % form.row_degree == 0));
}

/** Whether the element lies inside the cell when its point is of this kind. */
/*@ requires 0 <= kind && \valid_read(sight);
    assigns \nothing; */
static bool is_in_sight(int dim, const Sight *sight, int kind) {
  const int support = kind % SUPPORTS;
  return sight->place == kind / SUPPORTS && support <= support_of_cell(dim) &&
         (sight->support & support) == sight->support;
}

/*@ assigns \nothing; */
static bool same_point(Point a, Point b) {
  return a.weight[0] == b.weight[0] && a.weight[1] == b.weight[1] && a.weight[2] == b.weight[2] &&
         a.weight[3] == b.weight[3];
}

/*@ assigns \nothing; */
static StencilEntry empty_entry(Point shift) {
  return (StencilEntry){.shift = shift};
}

/** The entry of a row that has this shift, or else the row's end. */
/*@ requires 0 <= row.begin <= row.end && \valid_read(entry + (0 .. row.end - 1));
    assigns \nothing;
    ensures row.begin <= \result <= row.end; */
static Index find_shift(const StencilEntry *entry, Range row, Point shift) {
  Index e = row.begin;
  /*@ loop invariant row.begin <= e <= row.end;
      loop assigns e;
      loop variant row.end - e; */
  while (e < row.end && !same_point(entry[e].shift, shift))
    e++;
  return e;
}

/** Adds one entry of an element to a row, and returns the row's new end. */
/*@ requires form_ok(form) && sight_ok(sight) && point_within(column, 4);
    requires 0 <= row.begin <= row.end < INDEX_LIMIT && \valid(entry + (0 .. row.end));
    assigns entry[0 .. row.end];
    ensures row.end <= \result <= row.end + 1; */
static Index add_column(Form form, Sight sight, Point column, StencilEntry *entry, Range row) {
  const Point shift = survey_shift(form, sight.path, sight.node, column);
  const Index e = find_shift(entry, row, shift);
  if (e == row.end)
    entry[e] = empty_entry(shift);
  form_add_element(form, sight.path, sight.node, column, &entry[e].tensor);
  return e == row.end ? row.end + 1 : row.end;
}

/** Adds an element to a row, and returns the row's new end. */
/*@ requires can_sum(survey, entry, capacity) && sight_ok(sight);
    requires 0 <= row.begin <= row.end <= capacity - POINT_LIMIT;
    assigns entry[0 .. capacity - 1];
    ensures row.end <= \result <= row.end + POINT_LIMIT; */
static Index add_element(const Survey *survey, Sight sight, StencilEntry *entry, Range row)
/*@ ghost (Index capacity) */ {
  const Form form = survey->form;
  const int columns = survey->column_count;
  /*@ loop invariant 0 <= c <= columns && \at(row.end, Pre) <= row.end <= \at(row.end, Pre) + c;
      loop assigns c, row.end, entry[0 .. capacity - 1];
      loop variant columns - c; */
  for (int c = 0; c < columns; c++)
    row.end = add_column(form, sight, survey->column[c], entry, row);
  return row.end;
}

/*@ requires 0 <= row.begin <= row.end && \valid(entry + (0 .. row.end - 1));
    assigns entry[0 .. row.end - 1];
    ensures row.begin <= \result <= row.end; */
static Index drop_zeros(StencilEntry *entry, Range row) {
  Index kept = row.begin;
  /*@ loop invariant row.begin <= kept <= e <= row.end;
      loop assigns e, kept, entry[0 .. row.end - 1];
      loop variant row.end - e; */
  for (Index e = row.begin; e < row.end; e++)
    if (!form_vanishes(&entry[e].tensor))
      entry[kept++] = entry[e];
  return kept;
}

/** Writes the row of a kind from `begin` on. Returns its end, or NO_INDEX if room runs out. */
/*@ requires can_sum(survey, entry, capacity) && 0 <= kind && 0 <= begin;
    assigns entry[0 .. capacity - 1];
    ensures NO_INDEX <= \result; */
static Index sum_row(const Survey *survey, int kind, Index capacity, StencilEntry *entry,
                     Index begin) {
  const int dim = survey->form.dim, sights = survey->sight_count;
  if (begin >= capacity)
    return NO_INDEX;
  Range row = {begin, begin + 1};
  entry[begin] = empty_entry((Point){{0, 0, 0, 0}}); // The diagonal.
  /*@ loop invariant 0 <= s <= sights && begin <= row.end <= capacity;
      loop assigns s, row.end, entry[0 .. capacity - 1];
      loop variant sights - s; */
  for (int s = 0; s < sights; s++) {
    if (!is_in_sight(dim, &survey->sight[s], kind))
      continue;
    if (row.end > capacity - POINT_LIMIT)
      return NO_INDEX;
    row.end = add_element(survey, survey->sight[s], entry, row) /*@ ghost (capacity) */;
  }
  return drop_zeros(entry, row);
}

/** Returns the number of entries, or NO_INDEX if room runs out. */
/*@ requires can_sum(survey, entry, capacity);
    requires \valid(row + (0 .. KIND_LIMIT - 1)) && BLOCK(row) != BLOCK(survey);
    assigns entry[0 .. capacity - 1], row[0 .. KIND_LIMIT - 1]; */
static Index sum_rows(const Survey *survey, Index capacity, StencilEntry *entry, Range *row) {
  const Form form = survey->form;
  Index count = 0;
  /*@ loop invariant 0 <= kind <= KIND_LIMIT && NO_INDEX <= count;
      loop assigns kind, count, entry[0 .. capacity - 1], row[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT && count != NO_INDEX; kind++) {
    const Index end =
        kind_occurs(form, kind) ? sum_row(survey, kind, capacity, entry, count) : count;
    row[kind] = (Range){count, end};
    count = end;
  }
  return count;
}

/*@ assigns \nothing;
    ensures \result <==> weights_between(shift, -SHIFT_LIMIT, SHIFT_LIMIT); */
static bool is_short(Point shift) {
  /*@ loop invariant 0 <= i <= 4;
      loop invariant \forall integer k; 0 <= k < i ==> \abs(shift.weight[k]) <= SHIFT_LIMIT;
      loop assigns i;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    if (shift.weight[i] < -SHIFT_LIMIT || shift.weight[i] > SHIFT_LIMIT)
      return false;
  return true;
}

bool stencils_are_valid(const Stencils *stencils) {
  const Index count = stencils->entry_count;
  /*@ loop invariant 0 <= kind <= KIND_LIMIT && ranges_below(stencils->row, kind, count);
      loop assigns kind;
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    const Range row = stencils->row[kind];
    if (row.begin < 0 || row.begin > row.end || row.end > count)
      return false;
  }
  /*@ loop invariant 0 <= e && (e <= count || e == 0) && short_shifts(stencils->entry, e);
      loop assigns e;
      loop variant count - e; */
  for (Index e = 0; e < count; e++)
    if (!is_short(stencils->entry[e].shift))
      return false;
  return 1 <= count && count <= INDEX_LIMIT;
}

bool stencils_build(Pool *pool, Form form, Stencils *stencils) {
  Survey survey;
  survey_elements(form, &survey);
  // An element is in sight for at most half the supports, since some weight falls in it.
  const Index capacity = 1 + POINT_LIMIT + survey.sight_count * survey.column_count * SUPPORTS / 2;
  *stencils = (Stencils){form, .row = POOL_NEW(pool, Range, KIND_LIMIT)};
  stencils->entry = POOL_NEW(pool, StencilEntry, capacity);
  if (!stencils->entry)
    return false;
  stencils->entry_count = sum_rows(&survey, capacity, stencils->entry, stencils->row);
  return stencils_are_valid(stencils) ||
         error_set(pool->error, STOKESMG_FAILED, "the stencils have outgrown their room");
}
