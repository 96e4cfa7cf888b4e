/** @file
 * The first pass of an assembly: how much room each cell needs. */
#include "space/assembly/job.h"

/** The length of a row before equal columns from different cells are merged. */
/*@ requires input_ok(job) && is_row(job, cell, p);
    assigns \nothing;
    ensures 0 <= \result <= 2 * INDEX_LIMIT; */
static Size unmerged_length(const Assembly *job, Index cell, Index p) {
  Size length = 0;
  Index view = assembly_first_view(job, cell, p);
  /*@ loop invariant NO_INDEX <= view < FACES(job->topology->mesh);
      loop invariant 0 <= length <= 2 * INDEX_LIMIT;
      loop assigns view, length;
      loop variant Remaining(job->topology->mesh, view); */
  for (; view != NO_INDEX && length <= INDEX_LIMIT; view = assembly_next_view(job, view)) {
    const Range part = assembly_stencil(job, assembly_seen_from(job, cell, p, view / SUPPORTS));
    length += part.end - part.begin;
  }
  return length;
}

/*@ assigns \nothing;
    ensures \result <==> room.offsets <= INDEX_LIMIT && room.entries <= INDEX_LIMIT; */
static bool is_countable(Room room) {
  return room.offsets <= INDEX_LIMIT && room.entries <= INDEX_LIMIT;
}

/** Adds the needs of a cell: a kind has its entries once, and offsets for each row that leads. */
/*@ requires input_ok(job) && is_cell(job->topology->mesh, cell);
    requires 0 <= before.offsets && 0 <= before.entries;
    assigns \nothing;
    ensures before.offsets <= \result.offsets && before.entries <= \result.entries; */
static Room room_after(const Assembly *job, Index cell, Room before) {
  Room room = before;
  /*@ loop invariant 0 <= k <= KIND_LIMIT;
      loop invariant before.offsets <= room.offsets && before.entries <= room.entries;
      loop assigns k, room;
      loop variant KIND_LIMIT - k; */
  for (int k = 0; k < job->census.count && is_countable(room); k++) {
    const Kindred kindred = job->census.kindred[k];
    //@ assert 0 <= kindred.leads <= INDEX_LIMIT;
    const Size length = unmerged_length(job, cell, kindred.first);
    room.entries += length;
    room.offsets += length * kindred.leads;
  }
  return room;
}

bool assembly_plan(const Assembly *job) {
  const Index cells = job->topology->mesh->cell_count;
  Room *room = job->room;
  room[0].offsets = room[0].entries = 0;
  /*@ loop invariant 0 <= cell <= cells;
      loop invariant room[cell].offsets <= INDEX_LIMIT && room[cell].entries <= INDEX_LIMIT;
      loop invariant rooms_below(room, cell, room[cell].offsets, room[cell].entries);
      loop assigns cell, room[0 .. cells];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++) {
    const Room next = room_after(job, cell, room[cell]);
    if (!is_countable(next))
      return false;
    room[cell + 1] = next;
  }
  return true;
}
