/** @file
 * The state of one assembly. Its first pass sets room aside for each coarse cell, and the second
 * fills it. The words are those of assemble.h. */
#ifndef SPACE_ASSEMBLY_JOB_H
#define SPACE_ASSEMBLY_JOB_H

#include "linalg/sparse.h"
#include "space/assembly/census.h"
#include "space/assembly/stencil.h"

/** Where the column of a stored entry comes from: a stencil entry of a cell at its row. */
typedef struct {
  Index cell, entry;
} Source;

/** Counts of offsets and of entries, or places in their arrays. */
typedef struct {
  Size offsets, entries;
} Room;

/** One assembly. */
typedef struct {
  Form form;
  Index divisions; /**< The elements along an edge of a cell. */
  bool has_curves; /**< Whether the mesh is curved and the form is an integral. */
  const Topology *topology;
  const Stencils *stencils;
  const Geometry *geometry;
  const Numbering *rows, *columns;
  Census census;
  Room *room;     /**< Where each cell begins, and then the totals. */
  Source *source; /**< For each entry. */
  Sparse *matrix;
} Assembly;

#ifdef __FRAMAC__
#include "verify/space/assembly/job.acsl"
#endif

/** The first view of the face around a row's point if the cell owns it, else NO_INDEX. */
/*@ requires input_ok(job) && is_row(job, cell, p);
    assigns \nothing;
    ensures NO_INDEX <= \result < FACES(job->topology->mesh); */
static inline Index assembly_first_view(const Assembly *job, Index cell, Index p) {
  const Index face = SUPPORTS * cell + lattice_support(job->rows->point[p]);
  return job->topology->owner[face] == face ? face : NO_INDEX;
}

/** The next view of the same face, or NO_INDEX. */
/*@ requires input_ok(job) && is_face(job->topology->mesh, view);
    assigns \nothing;
    ensures leads_on(view, \result, FACES(job->topology->mesh)); */
static inline Index assembly_next_view(const Assembly *job, Index view) {
  return job->topology->next[view];
}

/** A row's point in the coordinates of another cell that has it. */
/*@ requires input_ok(job) && is_row(job, cell, p) && is_cell(job->topology->mesh, other);
    assigns \nothing;
    ensures weights_between(\result, 0, SUBDIVISION_LIMIT); */
static inline Point assembly_seen_from(const Assembly *job, Index cell, Index p, Index other) {
  return lattice_seen_from(job->topology->mesh, cell, job->rows->point[p], other);
}

/** Whether the entries of a cell are left to assembly_add_elements(). */
/*@ requires input_ok(job) && is_cell(job->topology->mesh, cell);
    assigns \nothing; */
static inline bool assembly_is_curved(const Assembly *job, Index cell) {
  return job->has_curves && job->geometry[cell].curved;
}

/** Whether that is so for any cell that has a row's point, if `cell` owns it. */
/*@ requires input_ok(job) && is_row(job, cell, p);
    assigns \nothing; */
static inline bool assembly_touches_curve(const Assembly *job, Index cell, Index p) {
  Index view = job->has_curves ? assembly_first_view(job, cell, p) : NO_INDEX;
  /*@ loop invariant NO_INDEX <= view < FACES(job->topology->mesh);
      loop assigns view;
      loop variant steps_left(job->topology->mesh, view); */
  while (view != NO_INDEX && !assembly_is_curved(job, view / SUPPORTS))
    view = assembly_next_view(job, view);
  return view != NO_INDEX;
}

/** The stencil's entries for a point of a cell. */
/*@ requires input_ok(job) && is_cell(job->topology->mesh, cell);
    assigns \nothing;
    ensures 0 <= \result.begin <= \result.end <= job->stencils->entry_count <= INDEX_LIMIT; */
static inline Range assembly_stencil(const Assembly *job, Index cell, Point point) {
  const StencilRow row = job->stencils->row[kind_of(job->form, point)];
  return (Range){row.begin, assembly_is_curved(job, cell) ? row.zeros_end : row.end};
}

/** Whether no earlier cell has both the row's point and the column's. */
/*@ requires input_ok(job) && is_source(job, source.cell, source.entry);
    assigns \nothing; */
static inline bool assembly_is_new(const Assembly *job, Source source) {
  const Index face = SUPPORTS * source.cell + job->stencils->entry[source.entry].support;
  return job->topology->owner[face] == face;
}

/** Sets room aside for each cell, so that the cells can be assembled independently. False if an
 * Index cannot count it. */
/*@ requires input_ok(job) && \valid(job->room + (0 .. CELLS(job)));
    assigns job->room[0 .. CELLS(job)];
    ensures \let total = job->room[CELLS(job)]; \result ==>
      total.offsets <= INDEX_LIMIT && total.entries <= INDEX_LIMIT &&
      rooms_below(job->room, CELLS(job), total.offsets, total.entries); */
bool assembly_plan(const Assembly *job);

/** Adds up the values of a row, which is empty at first, over the cells around its point, and notes
 * their sources. Returns its length, or NO_INDEX if that passes `capacity`. */
/*@ requires assembly_ok(job) && is_row(job, cell, p) && row_fits(job->matrix, row, capacity);
    assigns OFFSETS(job), SOURCES(job), ENTRIES(job);
    ensures assembly_ok(job) && NO_INDEX <= \result <= capacity; */
Index assembly_merge_row(const Assembly *job, Row row, Index capacity, Index cell, Index p);

/** The column of a source, given the anchor of the row's point as its cell sees it. */
/*@ requires job: input_ok(job) && is_source(job, source.cell, source.entry);
    requires point: anchor_ok(anchor);
    assigns \nothing;
    ensures NO_INDEX <= \result < INDEX_LIMIT; */
static inline Index assembly_column(const Assembly *job, Source source, Anchor anchor) {
  const Size index = leap_from(anchor, job->stencils->entry[source.entry].leap);
  return numbering_at(job->columns, source.cell, index);
}

/** Stores an offset. */
/*@ requires assembly_ok(job) && 0 <= at < job->matrix->offset_count;
    assigns OFFSETS(job);
    ensures assembly_ok(job); */
static inline void assembly_set_offset(const Assembly *job, Index at, Index offset) {
  job->matrix->offset[at] = offset;
}

/** Writes the matrix. `fits` is workspace, an item for each cell. False if a cell has outgrown its
 * room or a column lies outside its cell, which consistent stencils rule out. */
/*@ requires assembly_ok(job) && \valid(fits + (0 .. CELLS(job) - 1));
    assigns OUTPUT(job), fits[0 .. CELLS(job) - 1]; */
bool assembly_fill(const Assembly *job, bool *fits);

#endif
