#include "space/assemble.h"

#include "space/census.h"

/** Where the column of a stored entry comes from: a stencil entry of one of the cells at its row. */
typedef struct {
  Index cell, entry;
} Source;

/** Counts of offsets and of entries, or places in their arrays. */
typedef struct {
  Size offsets, entries;
} Room;

/** One assembly. */
typedef struct {
  const Stencils *stencils;
  const Geometry *geometry;
  const Numbering *rows, *columns;
  Census census;
  Room *room;     /**< Where each cell begins, and then the totals. */
  Source *source; /**< For each entry. */
  Sparse *matrix;
} Assembly;

/** The first view of the face around a point if the cell owns it, else NO_INDEX. */
static Index owned_face(const Topology *topology, Index cell, Point point) {
  const Index face = SUPPORTS * cell + lattice_support(point);
  return topology->owner[face] == face ? face : NO_INDEX;
}

/** The length of a row before equal columns from different cells are merged. */
static Size unmerged_length(const Assembly *job, Index cell, Point point) {
  const Topology *topology = job->rows->topology;
  Size length = 0;
  for (Index view = owned_face(topology, cell, point); view != NO_INDEX;
       view = topology->next[view]) {
    const Point seen = lattice_seen_from(topology->mesh, cell, point, view / SUPPORTS);
    const int kind = stencil_kind(job->stencils->form, seen);
    length += job->stencils->start[kind + 1] - job->stencils->start[kind];
  }
  return length;
}

/** Sets room aside for each cell, so that the cells can be assembled independently. */
static bool plan_room(const Assembly *job) {
  Room total = {0, 0};
  for (Index cell = 0; cell < job->rows->topology->mesh->cell_count; cell++) {
    for (int k = 0; k < job->census.count; k++) {
      const Kindred kindred = job->census.kindred[k];
      const Size length = unmerged_length(job, cell, job->rows->point[kindred.first]);
      total.entries += length;
      total.offsets += length * kindred.leads;
      if (total.entries > INDEX_LIMIT || total.offsets > INDEX_LIMIT)
        return false;
    }
    job->room[cell + 1] = total;
  }
  return true;
}

static Index column_of(const Assembly *job, Source source, Point seen) {
  const Point shift = job->stencils->entry[source.entry].shift;
  return numbering_find(job->columns, source.cell,
                        stencil_column(job->stencils->form, seen, shift));
}

/** The place of a column among the first `length` of a row, or `length`. */
static Index find_column(const Index *column, Index length, Index wanted) {
  Index j = 0;
  while (j < length && column[j] != wanted)
    j++;
  return j;
}

/** Adds the part of a row that lies in one cell, and returns the new length. Meanwhile the row's
 * offsets hold its columns. */
static Index merge_part(const Assembly *job, Row row, Index cell, Point seen) {
  const Form form = job->stencils->form;
  const Sparse *matrix = job->matrix;
  const int kind = stencil_kind(form, seen);
  Index length = row.length;
  for (Index e = job->stencils->start[kind]; e < job->stencils->start[kind + 1]; e++) {
    const Source source = {cell, e};
    const Index column = column_of(job, source, seen);
    Index j = find_column(&matrix->offset[row.first_offset], row.length, column);
    if (j == row.length) {
      j = length++;
      matrix->offset[row.first_offset + j] = column;
      job->source[row.first_entry + j] = source;
    }
    form_add_entry(form, &job->stencils->entry[e].tensor, &job->geometry[cell],
                   job->rows->subdivisions / form.row_degree,
                   &matrix->value[(Size)matrix->width * (row.first_entry + j)]);
  }
  return length;
}

/** Sums the values of a row over the cells around its point, and returns its length. */
static Index merge_row(const Assembly *job, Row row, Index cell, Point point) {
  const Topology *topology = job->rows->topology;
  for (Index view = owned_face(topology, cell, point); view != NO_INDEX;
       view = topology->next[view]) {
    const Index other = view / SUPPORTS;
    row.length = merge_part(job, row, other, lattice_seen_from(topology->mesh, cell, point, other));
  }
  return row.length;
}

/** Writes the offsets of a row, and returns its base: its first column. */
static Index write_offsets(const Assembly *job, Row row, Index cell, Point point) {
  Index base = 0;
  Index viewer = cell;
  Point seen = point;
  for (Index j = 0; j < row.length; j++) {
    const Source source = job->source[row.first_entry + j];
    if (source.cell != viewer) {
      viewer = source.cell;
      seen = lattice_seen_from(job->rows->topology->mesh, cell, point, viewer);
    }
    const Index column = column_of(job, source, seen);
    if (j == 0)
      base = column;
    job->matrix->offset[row.first_offset + j] = column - base;
  }
  return base;
}

/** Writes the rows of one kind in one cell, and returns where the free room then begins. */
static Room assemble_kind(const Assembly *job, Index cell, Index first, Room room) {
  const Numbering *rows = job->rows;
  const Form form = job->stencils->form;
  Row row = {0, 0, (Index)room.offsets, (Index)room.entries};
  row.length = merge_row(job, row, cell, rows->point[first]);
  room.entries += row.length;
  for (Index p = first; p != NO_INDEX; p = job->census.next[p]) {
    if (census_follows(form, rows->point[p])) {
      row.base += form.column_degree;
    } else {
      row.first_offset = (Index)room.offsets;
      row.base = write_offsets(job, row, cell, rows->point[p]);
      room.offsets += row.length;
    }
    job->matrix->row[rows->number[(Size)rows->point_count * cell + p]] = row;
  }
  return room;
}

static void assemble_cell(const Assembly *job, Index cell) {
  Room room = job->room[cell];
  for (int k = 0; k < job->census.count; k++) {
    const Index first = job->census.kindred[k].first;
    if (owned_face(job->rows->topology, cell, job->rows->point[first]) != NO_INDEX)
      room = assemble_kind(job, cell, first, room);
  }
}

static void assemble_cells(const Assembly *job) {
  const Index cells = job->rows->topology->mesh->cell_count;
  PARALLEL_TASKS(job->rows->count > PARALLEL_ROWS)
  for (Index cell = 0; cell < cells; cell++)
    assemble_cell(job, cell);
}

static bool assemble_with(Pool *pool, Pool *temporary, Assembly *job) {
  const Index cells = job->rows->topology->mesh->cell_count;
  Sparse *matrix = job->matrix;
  job->census.next = POOL_NEW(temporary, Index, job->rows->point_count);
  job->room = POOL_NEW(temporary, Room, cells + 1);
  if (!job->room)
    return false;
  census_take(job->stencils->form, job->rows, &job->census);
  if (!plan_room(job))
    return error_set(pool->error, STOKESMG_TOO_LARGE,
                     "a matrix has more than %d stored entries, the limit of one process",
                     INDEX_LIMIT);
  matrix->offset_count = (Index)job->room[cells].offsets;
  matrix->entry_count = (Index)job->room[cells].entries;
  matrix->row = POOL_NEW(pool, Row, matrix->rows);
  matrix->offset = POOL_NEW(pool, Index, matrix->offset_count);
  matrix->value = POOL_NEW(pool, double, (Size)matrix->width * matrix->entry_count);
  job->source = POOL_NEW(temporary, Source, matrix->entry_count);
  if (!job->source)
    return false;
  assemble_cells(job);
  return true;
}

bool assemble(Pool *pool, const Stencils *stencils, const Geometry *geometry, const Numbering *rows,
              const Numbering *columns, Sparse *matrix) {
  Pool temporary = {.error = pool->error};
  Assembly job = {stencils, geometry, rows, columns, .matrix = matrix};
  *matrix = (Sparse){rows->count, columns->count, .width = form_width(stencils->form)};
  const bool done = assemble_with(pool, &temporary, &job);
  pool_free(&temporary);
  return done;
}
