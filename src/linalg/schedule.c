#include "linalg/schedule.h"

/** Columns are told apart only by the zone that they lie in. */
enum { ZONES = 4096 };

/** A footprint has one of these for each zone. Two uses conflict if their sum exceeds WRITTEN. */
enum { UNUSED, READ, WRITTEN };

/*@ requires columns >= 0;
    assigns \nothing;
    ensures 0 <= \result <= 30; */
static int zone_shift(Index columns) {
  int shift = 0;
  /*@ loop invariant 0 <= shift <= 30;
      loop assigns shift;
      loop variant 30 - shift; */
  while (shift < 30 && columns >> shift >= ZONES)
    shift++;
  return shift;
}

/** Whether a row has the columns of the one before, each moved on by one. */
/*@ requires sparse_allocated(matrix) && 0 < i < matrix->rows;
    assigns \nothing; */
static bool moves_on(const Sparse *matrix, Index i) {
  const Row before = matrix->row[i - 1], row = matrix->row[i];
  return row.first_offset == before.first_offset && row.length == before.length &&
         row.base == (Size)before.base + 1;
}

/** Of rows that move on, the first, the last and one for each zone's width meet all the zones. */
/*@ requires sparse_allocated(matrix) && range_within(rows, matrix->rows) && rows.begin <= i < rows.end && 0 <= shift <= 30;
    assigns \nothing; */
static bool is_implied(const Sparse *matrix, Range rows, Index i, int shift) {
  return rows.begin < i && i < rows.end - 1 && i >> shift == (i - 1) >> shift &&
         moves_on(matrix, i) && moves_on(matrix, i + 1);
}

/** Marks the zones of the first `most` columns of each row. */
/*@ requires rows: sparse_ok(matrix) && range_within(rows, matrix->rows);
    requires room: \valid(footprint + (0 .. ZONES - 1));
    assigns footprint[0 .. ZONES - 1]; */
static void trace_rows(const Sparse *matrix, Range rows, Index most, uint8_t use,
                       uint8_t *restrict footprint) {
  const int shift = zone_shift(matrix->columns);
  /*@ loop invariant rows.begin <= i <= rows.end;
      loop assigns i, footprint[0 .. ZONES - 1];
      loop variant rows.end - i; */
  for (Index i = rows.begin; i < rows.end; i++) {
    const Row row = matrix->row[i];
    const Size length = is_implied(matrix, rows, i, shift) ? 0
                        : row.length < most                ? row.length
                                                           : most;
    /*@ loop invariant 0 <= j <= row.length;
        loop assigns j, footprint[0 .. ZONES - 1];
        loop variant length - j; */
    for (Size j = 0; j < length; j++) {
      const Size zone = sparse_wide_column(matrix, row, j) >> shift;
      if (0 <= zone && zone < ZONES)
        footprint[zone] = use;
    }
  }
}

/** Adds a footprint to `taken`, unless the two conflict. */
/*@ requires room: \valid(taken + (0 .. ZONES - 1)) && \valid_read(footprint + (0 .. ZONES - 1));
    requires apart: \separated(taken + (0 .. ZONES - 1), footprint + (0 .. ZONES - 1));
    assigns taken[0 .. ZONES - 1]; */
static bool claim(uint8_t *restrict taken, const uint8_t *restrict footprint) {
  int conflict = 0;
  /*@ loop invariant 0 <= zone <= ZONES;
      loop assigns zone, conflict;
      loop variant ZONES - zone; */
  for (int zone = 0; zone < ZONES; zone++)
    conflict |= taken[zone] + footprint[zone] > WRITTEN;
  if (conflict)
    return false;
  /*@ loop invariant 0 <= zone <= ZONES;
      loop assigns zone, taken[0 .. ZONES - 1];
      loop variant ZONES - zone; */
  for (int zone = 0; zone < ZONES; zone++)
    taken[zone] = taken[zone] > footprint[zone] ? taken[zone] : footprint[zone];
  return true;
}

/** The first block with no colour opens one, and every later block that fits joins it. */
/*@ requires room: 1 <= blocks <= BLOCK_LIMIT && \valid(footprints + (0 .. ZONES * blocks - 1));
    requires result: \valid(schedule);
    assigns *schedule, footprints[0 .. ZONES * blocks - 1];
    ensures order_ok(schedule, blocks); */
static void colour_blocks(int blocks, uint8_t *footprints, Schedule *schedule) {
  bool coloured[BLOCK_LIMIT] = {false};
  int colours = 0;
  int placed = 0;
  schedule->start[0] = 0;
  /*@ loop invariant 0 <= first <= blocks;
      loop invariant 0 <= colours <= first && 0 <= placed <= blocks &&
        schedule->start[colours] == placed;
      loop invariant starts_within(schedule, colours, placed);
      loop invariant blocks_below(schedule, placed, blocks);
      loop assigns first, colours, placed, coloured[0 .. BLOCK_LIMIT - 1],
        footprints[0 .. ZONES * blocks - 1],
        schedule->start[0 .. BLOCK_LIMIT], schedule->block[0 .. BLOCK_LIMIT - 1];
      loop variant blocks - first; */
  for (Size first = 0; first < blocks; first++) {
    if (coloured[first])
      continue;
    /*@ loop invariant first <= block <= blocks;
        loop invariant \at(placed, LoopEntry) <= placed <= blocks;
        loop invariant blocks_below(schedule, placed, blocks);
        loop assigns block, placed, coloured[0 .. BLOCK_LIMIT - 1],
          footprints[0 .. ZONES * blocks - 1],
          schedule->block[0 .. BLOCK_LIMIT - 1];
        loop variant blocks - block; */
    for (Size block = first; block < blocks && placed < blocks; block++)
      if (!coloured[block] &&
          (block == first || claim(&footprints[ZONES * first], &footprints[ZONES * block]))) {
        coloured[block] = true;
        schedule->block[placed++] = (int)block;
      }
    schedule->start[++colours] = placed;
  }
  schedule->colour_count = colours;
}

/*@ requires objects: sparse_ok(matrix) && \valid(schedule);
    requires room: \valid(footprints + (0 .. ZONES * blocks_of(matrix->rows) - 1));
    assigns *schedule, footprints[0 .. ZONES * blocks_of(matrix->rows) - 1];
    ensures schedule_ok(schedule, \old(matrix->rows)); */
static void plan_sweep(const Sparse *matrix, Writes writes, uint8_t *footprints,
                       Schedule *schedule) {
  const int blocks = block_count(matrix->rows);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop assigns block, footprints[0 .. ZONES * blocks - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++) {
    const Range rows = block_range(matrix->rows, block);
    uint8_t *footprint = &footprints[(Size)ZONES * block];
    trace_rows(matrix, rows, INDEX_LIMIT, writes == WRITES_COLUMNS ? WRITTEN : READ, footprint);
    trace_rows(matrix, rows, 1, WRITTEN, footprint);
  }
  colour_blocks(blocks, footprints, schedule);
}

bool schedule_build(Pool *pool, const Sparse *matrix, Writes writes, Schedule *schedule) {
  Pool temporary = {.error = pool->error};
  uint8_t *footprints = POOL_NEW(&temporary, uint8_t, (Size)ZONES * block_count(matrix->rows));
  if (!footprints)
    return false;
  plan_sweep(matrix, writes, footprints, schedule);
  pool_free(&temporary);
  return true;
}
