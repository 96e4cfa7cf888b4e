/** @file
 * The values of one row: the sum of the stencils of all the cells around its point. Meanwhile the
 * row's offsets hold its columns. */
#include "space/assembly/job.h"

/** Where the row last put a column, by that column's lowest bits. A hint may be wrong. */
enum { HINTS = 256 };
typedef uint8_t Hint;

/** The place of a column in a row, or the row's length. */
/*@ requires matrix_blank(matrix) && row_fits(matrix, row, row.length);
    assigns \nothing;
    ensures 0 <= \result <= row.length; */
static Index find_column(const Sparse *matrix, Row row, Index column, Hint hint) {
  if (hint < row.length && matrix->offset[row.first_offset + hint] == column)
    return hint;
  Index j = 0;
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j;
      loop variant row.length - j; */
  while (j < row.length && matrix->offset[row.first_offset + j] != column)
    j++;
  return j;
}

/*@ requires job: assembly_ok(job) && 0 <= at < job->matrix->entry_count;
    requires source: is_source(job, source.cell, source.entry);
    assigns SOURCES(job);
    ensures assembly_ok(job); */
static void set_source(const Assembly *job, Index at, Source source) {
  job->source[at] = source;
  // Nothing else has changed. The provers see it part by part.
  //@ assert stencils_ok(job->stencils);
  //@ assert census_ok(&job->census, job->rows->point_count);
  //@ assert numbers_topology(job->rows, job->topology);
  //@ assert numbers_topology(job->columns, job->topology);
  //@ assert input_ok(job);
  //@ assert sources_ok(job);
}

/*@ requires job: assembly_ok(job) && 0 <= at < job->matrix->entry_count;
    requires source: is_source(job, source.cell, source.entry);
    assigns ENTRIES(job);
    ensures math: stored: is_integral(job->form) ==>
      \forall integer k; 0 <= k < entry_width(job->form) ==>
        STORED(job, at, k) == \old(STORED(job, at, k) + entry_value(job->form,
          job->stencils->entry[source.entry].tensor, job->geometry[source.cell], job->divisions, k)); */
static void add_values(const Assembly *job, Index at, Source source) {
  const Sparse *matrix = job->matrix;
  const Size first = (Size)matrix->width * at;
  //@ assert 0 <= first <= value_count(matrix) - matrix->width;
  form_add_entry(job->form, &job->stencils->entry[source.entry].tensor, &job->geometry[source.cell],
                 job->divisions, &matrix->value[first]);
}

/** Where an entry goes in a row whose first `row.length` columns come from earlier cells: among
 * those, or else to the free place `end`. */
/*@ requires row: assembly_ok(job) && row_fits(job->matrix, row, end);
    requires source: is_source(job, source.cell, source.entry);
    assigns \nothing;
    ensures 0 <= \result <= end; */
static Index find_place(const Assembly *job, Row row, Index end, Source source, Index column,
                        Hint hint) {
  const Index j =
      assembly_is_new(job, source) ? row.length : find_column(job->matrix, row, column, hint);
  return j < row.length ? j : end;
}

/** Adds an entry to a row that has grown to `length`. Returns the new length, or NO_INDEX. */
/*@ requires row: assembly_ok(job) && row_fits(job->matrix, row, capacity);
    requires length: row.length <= length <= capacity;
    requires source: is_source(job, source.cell, source.entry);
    requires point: anchor_ok(anchor);
    requires hints: \valid(hint + (0 .. HINTS - 1));
    assigns OFFSETS(job), SOURCES(job), ENTRIES(job), hint[0 .. HINTS - 1];
    ensures job: assembly_ok(job);
    ensures length: \result == NO_INDEX || length <= \result <= capacity; */
static Index merge_entry(const Assembly *job, Row row, Index length, Index capacity, Source source,
                         Anchor anchor, Hint *hint) {
  const Index column = assembly_column(job, source, anchor), bits = (column + 1) % HINTS;
  const Index j = find_place(job, row, length, source, column, hint[bits]);
  if (j == capacity)
    return NO_INDEX;
  if (!assembly_is_curved(job, source.cell))
    add_values(job, row.first_entry + j, source);
  if (j < length)
    return length;
  hint[bits] = (Hint)(j % HINTS);
  set_source(job, row.first_entry + j, source);
  assembly_set_offset(job, row.first_offset + j, column);
  return length + 1;
}

/** Adds the part of a row that lies in one cell, and returns the new length or NO_INDEX. */
/*@ requires row: assembly_ok(job) && row_fits(job->matrix, row, capacity);
    requires point: is_cell(job->topology->mesh, cell) && weights_between(seen, 0, SUBDIVISION_LIMIT);
    requires hints: \valid(hint + (0 .. HINTS - 1));
    assigns OFFSETS(job), SOURCES(job), ENTRIES(job), hint[0 .. HINTS - 1];
    ensures assembly_ok(job) && NO_INDEX <= \result <= capacity; */
static Index merge_part(const Assembly *job, Row row, Index capacity, Index cell, Point seen,
                        Hint *hint) {
  const Range part = assembly_stencil(job, cell, seen);
  const Anchor anchor = leap_anchor(job->form, seen);
  Index length = row.length;
  /*@ loop invariant entry: part.begin <= e <= part.end && assembly_ok(job);
      loop invariant length: length == NO_INDEX || row.length <= length <= capacity;
      loop assigns e, length, OFFSETS(job), SOURCES(job), ENTRIES(job), hint[0 .. HINTS - 1];
      loop variant part.end - e; */
  for (Index e = part.begin; e < part.end && length != NO_INDEX; e++)
    length = merge_entry(job, row, length, capacity, (Source){cell, e}, anchor, hint);
  return length;
}

Index assembly_merge_row(const Assembly *job, Row row, Index capacity, Index cell, Index p) {
  Hint hint[HINTS] = {0};
  Index view = assembly_first_view(job, cell, p);
  /*@ loop invariant range: NO_INDEX <= view < \at(FACES(job->topology->mesh), Pre);
      loop invariant bounds: NO_INDEX <= row.length <= capacity && assembly_ok(job);
      loop assigns view, row.length, OFFSETS(job), SOURCES(job), ENTRIES(job), hint[0 .. HINTS - 1];
      loop variant view == NO_INDEX ? 0 : INDEX_LIMIT - view; */
  while (view != NO_INDEX && row.length != NO_INDEX) {
    const Index other = view / SUPPORTS;
    const Point seen = assembly_seen_from(job, cell, p, other);
    view = assembly_next_view(job, view);
    row.length = merge_part(job, row, capacity, other, seen, hint);
  }
  return row.length;
}
