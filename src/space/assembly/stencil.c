#include "space/assembly/stencil.h"

#include "space/assembly/neighbours.h"

/*@ predicate can_sum(Neighbours *around, StencilEntry *entry, integer capacity) =
      neighbours_ok(around) && 0 <= capacity <= INDEX_LIMIT && \valid(entry + (0 .. capacity - 1)) &&
      BLOCK(entry) != BLOCK(around); */

/** Whether the element lies inside the cell when its point is of this kind. */
/*@ requires 0 <= kind && \valid_read(neighbour);
    assigns \nothing; */
static bool is_inside(const Neighbour *neighbour, int kind) {
  const int support = kind % SUPPORTS;
  return neighbour->place == kind / SUPPORTS &&
         (neighbour->support & support) == neighbour->support;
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
/*@ requires form: form_ok(form) && neighbour_ok(neighbour) && point_within(column, DEGREE_LIMIT);
    requires range: 0 <= row.begin <= row.end < INDEX_LIMIT && \valid(entry + (0 .. row.end));
    assigns entry[0 .. row.end];
    ensures row.end <= \result <= row.end + 1; */
static Index add_column(Form form, Neighbour neighbour, Point column, StencilEntry *entry,
                        Range row) {
  const Point shift = neighbour_shift(form, neighbour.path, neighbour.node, column);
  const Index e = find_shift(entry, row, shift);
  if (e == row.end)
    entry[e] = empty_entry(shift);
  form_add_element(form, neighbour.path, neighbour.node, column, &entry[e].tensor);
  return e == row.end ? row.end + 1 : row.end;
}

/** Adds an element to a row, and returns the row's new end. */
/*@ requires neighbours: can_sum(around, entry, capacity) && neighbour_ok(neighbour);
    requires range: 0 <= row.begin <= row.end <= capacity - POINT_LIMIT;
    assigns entry[0 .. capacity - 1];
    ensures row.end <= \result <= row.end + POINT_LIMIT; */
static Index add_element(const Neighbours *around, Neighbour neighbour, StencilEntry *entry,
                         Range row)
/*@ ghost (Index capacity) */ {
  const Form form = around->form;
  const int columns = around->column_count;
  /*@ loop invariant 0 <= c <= columns && \at(row.end, Pre) <= row.end <= \at(row.end, Pre) + c;
      loop assigns c, row.end, entry[0 .. capacity - 1];
      loop variant columns - c; */
  for (int c = 0; c < columns; c++)
    row.end = add_column(form, neighbour, around->column[c], entry, row);
  return row.end;
}

/*@ assigns \nothing;
    ensures \result <==> weights_between(shift, -SHIFT_LIMIT, SHIFT_LIMIT); */
static bool is_short(Point shift) {
  /*@ loop invariant range: 0 <= i <= 4;
      loop invariant done: \forall integer k; 0 <= k < i ==> \abs(shift.weight[k]) <= SHIFT_LIMIT;
      loop assigns i;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    if (shift.weight[i] < -SHIFT_LIMIT || shift.weight[i] > SHIFT_LIMIT)
      return false;
  return true;
}

/** Notes the supports and leaps of a row's entries, and moves its zeros to the end. A transfer needs none of
 * them, since it is the same in a curved cell. */
/*@ requires kind: form_ok(form) && 0 <= kind;
    requires row: 0 <= row.begin <= row.end && \valid(entry + (0 .. row.end - 1));
    assigns entry[0 .. row.end - 1];
    ensures row.begin <= \result.zeros_end <= row.end; */
static StencilRow finish_row(Form form, int kind, StencilEntry *entry, Range row) {
  Index kept = row.begin;
  /*@ loop invariant row.begin <= kept <= e <= row.end;
      loop assigns e, kept, entry[0 .. row.end - 1];
      loop variant row.end - e; */
  for (Index e = row.begin; e < row.end; e++) {
    entry[e].support = kind % SUPPORTS | lattice_support(entry[e].shift);
    if (is_short(entry[e].shift))
      entry[e].leap = leap_of_shift(form, kind / SUPPORTS, entry[e].shift);
    if (!form_vanishes(&entry[e].tensor)) {
      const StencilEntry zero = entry[kept];
      entry[kept++] = entry[e];
      entry[e] = zero;
    }
  }
  return (StencilRow){row.begin, kept, form.integrand == FORM_EMBEDDING ? kept : row.end};
}

/** Writes the row of a kind from `begin` on. Returns its end, or NO_INDEX if room runs out. */
/*@ requires can_sum(around, entry, capacity) && 0 <= kind && 0 <= begin;
    assigns entry[0 .. capacity - 1];
    ensures \result == NO_INDEX || begin <= \result <= capacity; */
static Index sum_row(const Neighbours *around, int kind, Index capacity, StencilEntry *entry,
                     Index begin) {
  const int elements = around->count;
  if (begin >= capacity)
    return NO_INDEX;
  // The diagonal comes first, if the row's point is one of the columns.
  const bool has_diagonal =
      kind < SUPPORTS || around->form.row_degree <= around->form.column_degree;
  Range row = {begin, has_diagonal ? begin + 1 : begin};
  entry[begin] = empty_entry((Point){{0, 0, 0, 0}});
  /*@ loop invariant 0 <= s <= elements && begin <= row.end <= capacity;
      loop assigns s, row.end, entry[0 .. capacity - 1];
      loop variant elements - s; */
  for (int s = 0; s < elements; s++) {
    if (!is_inside(&around->element[s], kind))
      continue;
    if (row.end > capacity - POINT_LIMIT)
      return NO_INDEX;
    row.end = add_element(around, around->element[s], entry, row) /*@ ghost (capacity) */;
  }
  return row.end;
}

/** Returns the number of entries, or NO_INDEX if room runs out. */
/*@ requires neighbours: can_sum(around, entry, capacity);
    requires buffers: \valid(row + (0 .. KIND_LIMIT - 1)) && BLOCK(row) != BLOCK(around);
    assigns entry[0 .. capacity - 1], row[0 .. KIND_LIMIT - 1]; */
static Index sum_rows(const Neighbours *around, Index capacity, StencilEntry *entry,
                      StencilRow *row) {
  const Form form = around->form;
  Index count = 0;
  /*@ loop invariant 0 <= kind <= KIND_LIMIT && 0 <= count <= capacity;
      loop assigns kind, count, entry[0 .. capacity - 1], row[0 .. KIND_LIMIT - 1];
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    const Index end =
        kind_occurs(form, kind) ? sum_row(around, kind, capacity, entry, count) : count;
    if (end == NO_INDEX)
      return NO_INDEX;
    row[kind] = finish_row(form, kind, entry, (Range){count, end});
    count = row[kind].zeros_end;
  }
  return count;
}

bool stencils_are_valid(const Stencils *stencils) {
  const Index count = stencils->entry_count;
  /*@ loop invariant 0 <= kind <= KIND_LIMIT && stencil_rows_ok(stencils->row, kind, count);
      loop assigns kind;
      loop variant KIND_LIMIT - kind; */
  for (int kind = 0; kind < KIND_LIMIT; kind++) {
    const StencilRow row = stencils->row[kind];
    if (row.begin < 0 || row.begin > row.end || row.end > row.zeros_end || row.zeros_end > count)
      return false;
  }
  /*@ loop invariant 0 <= e && (e <= count || e == 0) && stencil_entries_ok(stencils->entry, e);
      loop assigns e;
      loop variant count - e; */
  for (Index e = 0; e < count; e++)
    if (!is_short(stencils->entry[e].shift) || stencils->entry[e].support < 0 ||
        stencils->entry[e].support >= SUPPORTS)
      return false;
  return 1 <= count && count <= INDEX_LIMIT;
}

bool stencils_build(Pool *pool, Form form, Stencils *stencils) {
  Neighbours around;
  neighbours_list(form, &around);
  // An element is inside the cell for at most half the supports, since some weight falls in it.
  const Index capacity = 1 + POINT_LIMIT + around.count * around.column_count * SUPPORTS / 2;
  const Index kinds = KIND_LIMIT;
  *stencils = (Stencils){form, .row = POOL_NEW(pool, StencilRow, kinds)};
  stencils->entry = POOL_NEW(pool, StencilEntry, capacity);
  if (!stencils->entry)
    return false;
  stencils->entry_count = sum_rows(&around, capacity, stencils->entry, stencils->row);
  return stencils_are_valid(stencils) ||
         error_set(pool->error, STOKESMG_FAILED, "the stencils have outgrown their room");
}
