/** @file
 * The second pass of an assembly: the rows of each cell, kind by kind. */
#include "space/assembly/job.h"

/*@ requires assembly_ok(job) && 0 <= at < job->matrix->entry_count;
    assigns \nothing;
    ensures is_source(job, \result.cell, \result.entry); */
static Source source_at(const Assembly *job, Index at) {
  return job->source[at];
}

/** Writes the offsets of a row, and returns its base: its first column. NO_INDEX if a column is
 * missing. */
/*@ requires assembly_ok(job) && is_row(job, cell, p) && row_fits(job->matrix, row, row.length);
    assigns OFFSETS(job);
    ensures assembly_ok(job) && NO_INDEX <= \result; */
static Index write_offsets(const Assembly *job, Row row, Index cell, Index p) {
  Index base = 0;
  Index viewer = NO_INDEX;
  Anchor anchor = {0, 0, 0, 0};
  /*@ loop invariant range: 0 <= j <= row.length && 0 <= base && assembly_ok(job);
      loop invariant point: anchor_ok(anchor);
      loop assigns j, base, viewer, anchor, OFFSETS(job);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Source source = source_at(job, row.first_entry + j);
    if (source.cell != viewer) {
      viewer = source.cell;
      anchor = leap_anchor(job->form, assembly_seen_from(job, cell, p, viewer));
    }
    const Index column = assembly_column(job, source, anchor);
    if (column == NO_INDEX)
      return NO_INDEX;
    if (j == 0)
      base = column;
    assembly_set_offset(job, row.first_offset + j, column - base);
  }
  return base;
}

/** The same for the row that has just been merged, whose offsets still hold its columns. */
/*@ requires assembly_ok(job) && row_fits(job->matrix, row, row.length);
    assigns OFFSETS(job);
    ensures assembly_ok(job) && NO_INDEX <= \result; */
static Index subtract_base(const Assembly *job, Row row) {
  const Index base = row.length > 0 ? job->matrix->offset[row.first_offset] : 0;
  if (base < 0)
    return NO_INDEX;
  /*@ loop invariant 0 <= j <= row.length && assembly_ok(job);
      loop assigns j, OFFSETS(job);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index column = job->matrix->offset[row.first_offset + j];
    if (column < 0)
      return NO_INDEX;
    assembly_set_offset(job, row.first_offset + j, column - base);
  }
  return base;
}

/** Stores the row of a point, and returns the next point of its kind, or NO_INDEX. */
/*@ requires assembly_ok(job) && is_row(job, cell, p);
    assigns ROWS(job);
    ensures assembly_ok(job) && leads_on(p, \result, \old(job->rows->point_count)); */
static Index store_row(const Assembly *job, Row row, Index cell, Index p) {
  const Index next = job->census.next[p];
  const Index number = job->rows->number[numbering_slot(job->rows, cell, p)];
  //@ assert 0 <= number < job->matrix->rows;
  job->matrix->row[number] = row;
  // Nothing else has changed. The provers see it part by part.
  //@ assert stencils_ok(job->stencils);
  //@ assert census_ok(&job->census, job->rows->point_count);
  //@ assert numbers_topology(job->rows, job->topology);
  //@ assert numbers_topology(job->columns, job->topology);
  //@ assert input_ok(job);
  //@ assert output_ok(job);
  //@ assert sources_ok(job);
  return next;
}

/*@ requires input_ok(job) && 0 <= p < job->rows->point_count;
    assigns \nothing; */
static bool repeats(const Assembly *job, Index p) {
  return census_repeats(job->form, job->rows->point[p]);
}

/** Writes the rows of one kind in one cell, which all have the values of `row`. Their offsets go
 * to the places from `row.first_offset` to `end - 1`; returns the first one left, or NO_INDEX. */
/*@ requires job: assembly_ok(job) && is_row(job, cell, first) && row_fits(job->matrix, row, row.length);
    requires range: row.first_offset <= end <= job->matrix->offset_count;
    assigns OFFSETS(job), ROWS(job);
    ensures assembly_ok(job) && NO_INDEX <= \result <= end; */
static Index write_rows(const Assembly *job, Row row, Index end, Index cell, Index first) {
  const Index step = job->form.column_degree / (job->columns->order == KIND_BY_KIND ? 2 : 1);
  Index unused = row.first_offset;
  /*@ loop invariant range: NO_INDEX <= p < \at(job->rows->point_count, Pre);
      loop invariant bounds: 0 <= unused <= end && assembly_ok(job);
      loop assigns p, unused, row.base, row.first_offset, OFFSETS(job), ROWS(job);
      loop variant p == NO_INDEX ? 0 : INDEX_LIMIT - p; */
  for (Index p = first; p != NO_INDEX; p = store_row(job, row, cell, p)) {
    if (repeats(job, p) && row.base < INDEX_LIMIT) {
      row.base += step;
      continue;
    }
    if (row.length > end - unused)
      return NO_INDEX;
    row.first_offset = unused;
    unused += row.length;
    row.base = p == first ? subtract_base(job, row) : write_offsets(job, row, cell, p);
    if (row.base == NO_INDEX)
      return NO_INDEX;
  }
  return unused;
}

/** Gives a point's row a copy of its values at `at`, and returns the next point of its kind. */
/*@ requires row: assembly_ok(job) && is_row(job, cell, p) && row_fits(job->matrix, row, row.length);
    requires room: 0 <= at <= job->matrix->entry_count - row.length;
    assigns ROWS(job), ENTRIES(job);
    ensures next: assembly_ok(job) && leads_on(p, \result, \old(job->rows->point_count));
    ensures math: COPIED(job, row, at, \old(job->matrix->width) * row.length); */
static Index copy_values(const Assembly *job, Row row, Index at, Index cell, Index p) {
  const Sparse *matrix = job->matrix;
  const Size width = matrix->width, count = width * row.length;
  const Size from = width * row.first_entry, to = width * at;
  //@ assert 0 <= from <= value_count(matrix) - count && 0 <= to <= value_count(matrix) - count;
  /*@ loop invariant 0 <= k <= count && COPIED(job, row, at, k);
      loop assigns k, matrix->value[to .. to + count - 1];
      loop variant count - k; */
  for (Size k = 0; k < count; k++)
    matrix->value[to + k] = matrix->value[from + k];
  const Index number = job->rows->number[numbering_slot(job->rows, cell, p)];
  //@ assert 0 <= number < matrix->rows;
  Row own = matrix->row[number];
  own.first_entry = at;
  return store_row(job, own, cell, p);
}

/** Ends the sharing of values among the rows of one kind, as a curved cell will add to each its own.
 * Returns the first entry left before `end`, or NO_INDEX. */
/*@ requires row: assembly_ok(job) && is_row(job, cell, first) && row_fits(job->matrix, row, row.length);
    requires room: row.first_entry + row.length <= end <= job->matrix->entry_count;
    assigns ROWS(job), ENTRIES(job);
    ensures assembly_ok(job) && NO_INDEX <= \result <= end; */
static Index unshare_values(const Assembly *job, Row row, Index end, Index cell, Index first) {
  Index unused = row.first_entry + row.length;
  /*@ loop invariant point: NO_INDEX <= p < \at(job->rows->point_count, Pre);
      loop invariant room: 0 <= unused <= end && assembly_ok(job);
      loop assigns p, unused, ROWS(job), ENTRIES(job);
      loop variant p == NO_INDEX ? 0 : INDEX_LIMIT - p; */
  for (Index p = job->census.next[first]; p != NO_INDEX; unused += row.length) {
    if (row.length > end - unused)
      return NO_INDEX;
    p = copy_values(job, row, unused, cell, p);
  }
  return unused;
}

/** Writes the rows of one kind between `room` and `end`, and returns where the free room then
 * begins. Its offsets are NO_INDEX on failure. */
/*@ requires job: assembly_ok(job) && is_row(job, cell, first);
    requires offsets: 0 <= room.offsets <= end.offsets <= job->matrix->offset_count;
    requires entries: 0 <= room.entries <= end.entries <= job->matrix->entry_count;
    assigns OUTPUT(job);
    ensures job: assembly_ok(job);
    ensures range: NO_INDEX <= \result.offsets <= end.offsets && 0 <= \result.entries <= end.entries; */
static Room assemble_kind(const Assembly *job, Index cell, Index first, Room room, Room end) {
  if (assembly_first_view(job, cell, first) == NO_INDEX)
    return room;
  const Size offsets = end.offsets - room.offsets, entries = end.entries - room.entries;
  const Index capacity = (Index)(offsets < entries ? offsets : entries);
  Row row = {0, 0, (Index)room.offsets, (Index)room.entries};
  row.length = assembly_merge_row(job, row, capacity, cell, first);
  if (row.length == NO_INDEX)
    return (Room){NO_INDEX, 0};
  const Index next_offset = write_rows(job, row, (Index)end.offsets, cell, first);
  const Index next_entry = assembly_touches_curve(job, cell, first)
                               ? unshare_values(job, row, (Index)end.entries, cell, first)
                               : row.first_entry + row.length;
  return next_entry == NO_INDEX ? (Room){NO_INDEX, 0} : (Room){next_offset, next_entry};
}

/*@ requires input_ok(job) && 0 <= k < job->census.count;
    assigns \nothing;
    ensures 0 <= \result < job->rows->point_count; */
static Index first_of_kind(const Assembly *job, int k) {
  return job->census.kind[k].first;
}

/*@ requires assembly_ok(job) && is_cell(job->topology->mesh, cell);
    assigns OUTPUT(job);
    ensures assembly_ok(job); */
static bool assemble_cell(const Assembly *job, Index cell) {
  const int kinds = job->census.count;
  /*@ assert \let mesh = BLOCK(job->topology->mesh); mesh != BLOCK(job->matrix->row) &&
        mesh != BLOCK(job->matrix->offset) && mesh != BLOCK(job->source); */
  const Room end = job->room[cell + 1];
  Room room = job->room[cell];
  if (room.offsets > end.offsets || room.entries > end.entries)
    return false;
  /*@ loop invariant range: 0 <= k <= kinds && assembly_ok(job);
      loop invariant kinds: kinds == job->census.count;
      loop invariant cells: CELLS(job) == \at(CELLS(job), Pre);
      loop invariant size: job->matrix->offset_count == \at(job->matrix->offset_count, Pre);
      loop invariant bounds: NO_INDEX <= room.offsets <= end.offsets && 0 <= room.entries <= end.entries;
      loop assigns k, room, OUTPUT(job);
      loop variant kinds - k; */
  for (int k = 0; k < kinds && room.offsets != NO_INDEX; k++)
    room = assemble_kind(job, cell, first_of_kind(job, k), room, end);
  return room.offsets != NO_INDEX;
}

bool assembly_fill(const Assembly *job, bool *fits) {
  const Index cells = job->topology->mesh->cell_count;
  PARALLEL_TASKS(job->rows->count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= cell <= cells && assembly_ok(job);
      loop assigns cell, OUTPUT(job), fits[0 .. cells - 1];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    fits[cell] = assemble_cell(job, cell);
  /*@ loop invariant 0 <= cell <= cells;
      loop assigns cell;
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    if (!fits[cell])
      return false;
  return true;
}
