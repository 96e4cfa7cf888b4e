#include "linalg/schedule.h"

/** Columns are told apart only by the zone that they lie in. */
enum { ZONES = 4096 };

/** A set of zones. */
typedef struct {
  unsigned char has[ZONES];
} Footprint;

/*@ requires columns >= 0;
    assigns \nothing;
    ensures 0 <= \result < 31; */
static int zone_shift(Index columns) {
  int shift = 0;
  /*@ loop invariant 0 <= shift <= 30;
      loop assigns shift;
      loop variant 30 - shift; */
  while (shift < 30 && columns >> shift >= ZONES)
    shift++;
  return shift;
}

/*@ requires sparse_ok(matrix) && 0 <= block < blocks_of(matrix->rows) && \valid(footprint);
    assigns footprint->has[0 .. ZONES - 1]; */
static void trace_block(const Sparse *matrix, int block, Footprint *footprint) {
  const Range rows = block_range(matrix->rows, block);
  const int shift = zone_shift(matrix->columns);
  /*@ loop invariant rows.begin <= i <= rows.end;
      loop assigns i, footprint->has[0 .. ZONES - 1];
      loop variant rows.end - i; */
  for (Index i = rows.begin; i < rows.end; i++) {
    const Row row = matrix->row[i];
    /*@ loop invariant 0 <= j <= row.length;
        loop assigns j, footprint->has[0 .. ZONES - 1];
        loop variant row.length - j; */
    for (Size j = 0; j < row.length; j++)
      footprint->has[(sparse_wide_column(matrix, row, j) >> shift) & (ZONES - 1)] = 1;
  }
}

/** Adds a footprint to `taken`, unless the two overlap. */
/*@ requires \valid(taken) && \valid_read(footprint) && \separated(taken, footprint);
    assigns taken->has[0 .. ZONES - 1]; */
static bool claim(Footprint *restrict taken, const Footprint *restrict footprint) {
  unsigned char overlap = 0;
  /*@ loop invariant 0 <= zone <= ZONES;
      loop assigns zone, overlap;
      loop variant ZONES - zone; */
  for (int zone = 0; zone < ZONES; zone++)
    overlap |= taken->has[zone] & footprint->has[zone];
  if (overlap)
    return false;
  /*@ loop invariant 0 <= zone <= ZONES;
      loop assigns zone, taken->has[0 .. ZONES - 1];
      loop variant ZONES - zone; */
  for (int zone = 0; zone < ZONES; zone++)
    taken->has[zone] |= footprint->has[zone];
  return true;
}

/** The first block with no colour opens one, and every later block that fits joins it. */
/*@ requires 1 <= blocks <= BLOCK_LIMIT && \valid(footprint + (0 .. blocks - 1)) && \valid(schedule);
    assigns *schedule, footprint[0 .. blocks - 1].has[0 .. ZONES - 1];
    ensures order_ok(schedule, blocks); */
static void colour_blocks(int blocks, Footprint *footprint, Schedule *schedule) {
  bool coloured[BLOCK_LIMIT] = {false};
  int placed = 0;
  schedule->colour_count = 0;
  schedule->start[0] = 0;
  /*@ loop invariant 0 <= first <= blocks;
      loop invariant 0 <= schedule->colour_count <= first && 0 <= placed <= blocks;
      loop invariant schedule->start[schedule->colour_count] == placed;
      loop invariant colours_ok(schedule, schedule->colour_count, placed, blocks);
      loop assigns first, placed, coloured[0 .. BLOCK_LIMIT - 1], *schedule,
        footprint[0 .. blocks - 1].has[0 .. ZONES - 1];
      loop variant blocks - first; */
  for (int first = 0; first < blocks; first++) {
    if (coloured[first])
      continue;
    /*@ loop invariant first <= block <= blocks;
        loop invariant 0 <= placed <= blocks;
        loop invariant colours_ok(schedule, schedule->colour_count, placed, blocks);
        loop assigns block, placed, coloured[0 .. BLOCK_LIMIT - 1], schedule->block[0 .. blocks - 1],
          footprint[0 .. blocks - 1].has[0 .. ZONES - 1];
        loop variant blocks - block; */
    for (int block = first; block < blocks && placed < blocks; block++)
      if (!coloured[block] && (block == first || claim(&footprint[first], &footprint[block]))) {
        coloured[block] = true;
        schedule->block[placed++] = block;
      }
    schedule->start[++schedule->colour_count] = placed;
  }
}

/*@ requires sparse_ok(matrix) && \valid(schedule);
    requires \valid(footprint + (0 .. blocks_of(matrix->rows) - 1));
    assigns *schedule, footprint[0 .. blocks_of(matrix->rows) - 1].has[0 .. ZONES - 1];
    ensures schedule_ok(schedule, \old(matrix->rows)); */
static void plan_sweep(const Sparse *matrix, Footprint *footprint, Schedule *schedule) {
  const int blocks = block_count(matrix->rows);
  PARALLEL_FOR(blocks > 1)
  /*@ loop invariant 0 <= block <= blocks;
      loop assigns block, footprint[0 .. blocks_of(matrix->rows) - 1].has[0 .. ZONES - 1];
      loop variant blocks - block; */
  for (int block = 0; block < blocks; block++)
    trace_block(matrix, block, &footprint[block]);
  colour_blocks(blocks, footprint, schedule);
}

bool schedule_build(Pool *pool, const Sparse *matrix, Schedule *schedule) {
  Pool temporary = {.error = pool->error};
  Footprint *footprint = POOL_NEW(&temporary, Footprint, block_count(matrix->rows));
  if (!footprint)
    return false;
  plan_sweep(matrix, footprint, schedule);
  pool_free(&temporary);
  return true;
}
