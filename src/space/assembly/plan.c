/** @file
 * The first pass of an assembly: how much room each cell needs. */
#include "space/assembly/job.h"

/** How many of the points that share an element with a point are in no earlier cell that has it. */
/*@ requires input_ok(job) && is_cell(job->topology->mesh, cell);
    assigns \nothing;
    ensures 0 <= \result <= INDEX_LIMIT; */
static Index count_new_columns(const Assembly *job, Index cell, Point seen) {
  const StencilRow row = job->stencils->row[kind_of(job->form, seen)];
  Index count = 0;
  /*@ loop invariant row.begin <= e <= row.zeros_end && 0 <= count <= e;
      loop assigns e, count;
      loop variant row.zeros_end - e; */
  for (Index e = row.begin; e < row.zeros_end; e++)
    count += assembly_is_new(job, (Source){cell, e}) ? 1 : 0;
  return count;
}

/** A bound on the length of a row, which is exact unless its stencils leave out zeros. */
/*@ requires input_ok(job) && is_row(job, cell, p);
    assigns \nothing;
    ensures 0 <= \result <= 2 * INDEX_LIMIT; */
static Size row_bound(const Assembly *job, Index cell, Index p) {
  Size unmerged = 0, distinct = 0;
  Index view = assembly_first_view(job, cell, p);
  /*@ loop invariant view: NO_INDEX <= view < FACES(job->topology->mesh);
      loop invariant counts: 0 <= distinct <= 2 * INDEX_LIMIT && 0 <= unmerged <= 2 * INDEX_LIMIT;
      loop assigns view, unmerged, distinct;
      loop variant steps_left(job->topology->mesh, view); */
  for (; view != NO_INDEX && distinct <= INDEX_LIMIT; view = assembly_next_view(job, view)) {
    const Point seen = assembly_seen_from(job, cell, p, view / SUPPORTS);
    const Range part = assembly_stencil(job, view / SUPPORTS, seen);
    unmerged += unmerged <= INDEX_LIMIT ? part.end - part.begin : 0;
    distinct += count_new_columns(job, view / SUPPORTS, seen);
  }
  return unmerged < distinct ? unmerged : distinct;
}

/*@ assigns \nothing;
    ensures \result <==> room.offsets <= INDEX_LIMIT && room.entries <= INDEX_LIMIT; */
static bool is_countable(Room room) {
  return room.offsets <= INDEX_LIMIT && room.entries <= INDEX_LIMIT;
}

/** The needs of a cell: a kind has its values once, or for each point if they touch a curved cell,
 * and offsets for each of its patterns. */
/*@ requires input_ok(job) && is_cell(job->topology->mesh, cell);
    assigns \nothing;
    ensures 0 <= \result.offsets <= ROOM_LIMIT && 0 <= \result.entries <= ROOM_LIMIT; */
static Room room_of_cell(const Assembly *job, Index cell) {
  Room room = {0, 0};
  /*@ loop invariant kind: 0 <= k <= KIND_LIMIT;
      loop invariant room: 0 <= room.offsets <= ROOM_LIMIT && 0 <= room.entries <= ROOM_LIMIT;
      loop assigns k, room;
      loop variant KIND_LIMIT - k; */
  for (int k = 0; k < job->census.count && is_countable(room); k++) {
    const KindList list = job->census.kind[k];
    //@ assert 0 <= list.patterns <= INDEX_LIMIT && 0 <= list.points <= INDEX_LIMIT;
    const Size length = row_bound(job, cell, list.first);
    const bool unshared = list.points > 1 && assembly_touches_curve(job, cell, list.first);
    room.entries += unshared ? length * list.points : length;
    room.offsets += length * list.patterns;
  }
  return room;
}

/** Turns the needs of the cells into the places where each begins, and then the totals. */
/*@ requires rooms: 0 <= cells <= CELL_LIMIT && \valid(room + (0 .. cells));
    requires needs: rooms_below(room, cells - 1, ROOM_LIMIT, ROOM_LIMIT);
    assigns room[0 .. cells];
    ensures \result ==> room[cells].offsets <= INDEX_LIMIT && room[cells].entries <= INDEX_LIMIT &&
      rooms_below(room, cells, room[cells].offsets, room[cells].entries); */
static bool accumulate(Index cells, Room *room) {
  Room total = {0, 0};
  /*@ loop invariant cell: 0 <= cell <= cells;
      loop invariant total: 0 <= total.offsets <= INDEX_LIMIT && 0 <= total.entries <= INDEX_LIMIT;
      loop invariant done: rooms_below(room, cell - 1, total.offsets, total.entries);
      loop invariant rest: \forall integer c; cell <= c < cells ==>
        0 <= room[c].offsets <= ROOM_LIMIT && 0 <= room[c].entries <= ROOM_LIMIT;
      loop assigns cell, total, room[0 .. cells];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++) {
    const Room need = room[cell];
    room[cell] = total;
    total = (Room){total.offsets + need.offsets, total.entries + need.entries};
    if (!is_countable(total))
      return false;
  }
  room[cells] = total;
  return true;
}

bool assembly_plan(const Assembly *job) {
  const Index cells = job->topology->mesh->cell_count;
  Room *room = job->room;
  PARALLEL_FOR(job->rows->count > PARALLEL_ROWS)
  /*@ loop invariant cell: 0 <= cell <= cells;
      loop invariant needs: rooms_below(room, cell - 1, ROOM_LIMIT, ROOM_LIMIT);
      loop assigns cell, room[0 .. cells];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    room[cell] = room_of_cell(job, cell);
  return accumulate(cells, room);
}
