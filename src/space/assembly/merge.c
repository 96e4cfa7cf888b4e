/** @file
 * The values of one row: the sum of the stencils of all the cells around its point. Meanwhile the
 * row's offsets hold its columns. */
#include "space/assembly/job.h"

/** The place of a column in a row, or the row's length. */
/*@ requires matrix_blank(matrix) && row_fits(matrix, row, row.length);
    assigns \nothing;
    ensures 0 <= \result <= row.length; */
static Index find_column(const Sparse *matrix, Row row, Index column) {
  Index j = 0;
  /*@ loop invariant 0 <= j <= row.length;
      loop assigns j;
      loop variant row.length - j; */
  while (j < row.length && matrix->offset[row.first_offset + j] != column)
    j++;
  return j;
}

/*@ requires assembly_ok(job) && 0 <= at < job->matrix->entry_count;
    requires is_source(job, source.cell, source.entry);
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

/*@ requires assembly_ok(job) && 0 <= at < job->matrix->entry_count;
    requires is_source(job, source.cell, source.entry);
    assigns ENTRIES(job); */
static void add_values(const Assembly *job, Index at, Source source) {
  const Sparse *matrix = job->matrix;
  const Size first = (Size)matrix->width * at;
  //@ assert 0 <= first <= ValueCount(matrix) - matrix->width;
  form_add_entry(job->form, &job->stencils->entry[source.entry].tensor, &job->geometry[source.cell],
                 job->divisions, &matrix->value[first]);
}

/** Adds an entry to a row. The row's first `row.length` columns come from other cells, and only
 * they can be the same. Returns whether the entry went to the free place `end`. */
/*@ requires assembly_ok(job) && row_fits(job->matrix, row, end + 1) && row.length <= end;
    requires is_source(job, source.cell, source.entry) && weights_between(seen, 0, SUBDIVISION_LIMIT);
    assigns OFFSETS(job), SOURCES(job), ENTRIES(job);
    ensures assembly_ok(job); */
static bool merge_entry(const Assembly *job, Row row, Index end, Source source, Point seen) {
  const Index column = assembly_column(job, source, seen);
  const Index j = find_column(job->matrix, row, column);
  if (j < row.length) {
    add_values(job, row.first_entry + j, source);
    return false;
  }
  add_values(job, row.first_entry + end, source);
  set_source(job, row.first_entry + end, source);
  assembly_set_offset(job, row.first_offset + end, column);
  return true;
}

/** Adds the part of a row that lies in one cell, and returns the new length or NO_INDEX. */
/*@ requires assembly_ok(job) && row_fits(job->matrix, row, capacity);
    requires is_cell(job->topology->mesh, cell) && weights_between(seen, 0, SUBDIVISION_LIMIT);
    assigns OFFSETS(job), SOURCES(job), ENTRIES(job);
    ensures assembly_ok(job) && NO_INDEX <= \result <= capacity; */
static Index merge_part(const Assembly *job, Row row, Index capacity, Index cell, Point seen) {
  const Range part = assembly_stencil(job, seen);
  if (part.end - part.begin > capacity - row.length)
    return NO_INDEX;
  Index length = row.length;
  /*@ loop invariant part.begin <= e <= part.end && assembly_ok(job);
      loop invariant row.length <= length <= row.length + e - part.begin;
      loop assigns e, length, OFFSETS(job), SOURCES(job), ENTRIES(job);
      loop variant part.end - e; */
  for (Index e = part.begin; e < part.end; e++)
    if (merge_entry(job, row, length, (Source){cell, e}, seen))
      length++;
  return length;
}

Index assembly_merge_row(const Assembly *job, Row row, Index capacity, Index cell, Index p) {
  Index view = assembly_first_view(job, cell, p);
  /*@ loop invariant NO_INDEX <= view < \at(FACES(job->topology->mesh), Pre);
      loop invariant NO_INDEX <= row.length <= capacity && assembly_ok(job);
      loop assigns view, row.length, OFFSETS(job), SOURCES(job), ENTRIES(job);
      loop variant view == NO_INDEX ? 0 : INDEX_LIMIT - view; */
  while (view != NO_INDEX && row.length != NO_INDEX) {
    const Index other = view / SUPPORTS;
    const Point seen = assembly_seen_from(job, cell, p, other);
    view = assembly_next_view(job, view);
    row.length = merge_part(job, row, capacity, other, seen);
  }
  return row.length;
}
