#include "linalg/schedule.h"

/** Columns are told apart only by the zone that they lie in. */
enum { ZONES = 4096 };

/** A set of zones. */
typedef struct {
  unsigned char has[ZONES];
} Footprint;

static int zone_shift(Index columns) {
  int shift = 0;
  while (columns >> shift >= ZONES)
    shift++;
  return shift;
}

static void trace_block(const Sparse *matrix, int block, Footprint *footprint) {
  const Range rows = block_range(matrix->rows, block);
  const int shift = zone_shift(matrix->columns);
  for (Index i = rows.begin; i < rows.end; i++) {
    const Row row = matrix->row[i];
    const Index *offset = &matrix->offset[row.first_offset];
    for (Index j = 0; j < row.length; j++)
      footprint->has[(row.base + offset[j]) >> shift] = 1;
  }
}

/** Adds a footprint to `taken`, unless the two overlap. */
static bool claim(Footprint *restrict taken, const Footprint *restrict footprint) {
  unsigned char overlap = 0;
  for (int zone = 0; zone < ZONES; zone++)
    overlap |= taken->has[zone] & footprint->has[zone];
  if (overlap)
    return false;
  for (int zone = 0; zone < ZONES; zone++)
    taken->has[zone] |= footprint->has[zone];
  return true;
}

/** The first block with no colour opens one, and every later block that fits joins it. */
static void colour_blocks(int blocks, Footprint *footprint, Schedule *schedule) {
  bool coloured[BLOCK_LIMIT] = {false};
  int placed = 0;
  schedule->colour_count = 0;
  schedule->start[0] = 0;
  for (int first = 0; first < blocks; first++) {
    if (coloured[first])
      continue;
    for (int block = first; block < blocks && placed < blocks; block++)
      if (!coloured[block] && (block == first || claim(&footprint[first], &footprint[block]))) {
        coloured[block] = true;
        schedule->block[placed++] = block;
      }
    schedule->start[++schedule->colour_count] = placed;
  }
}

static void plan_sweep(const Sparse *matrix, Footprint *footprint, Schedule *schedule) {
  const int blocks = block_count(matrix->rows);
  PARALLEL_FOR(blocks > 1)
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
