/** @file
 * The colouring on which the threads of a sweep rely. */
#include "support/rig.h"

#include <criterion/criterion.h>

/** Marks the columns that a block writes to, or looks whether another block has marked any that it
 * reads. */
static void visit_columns(const Sparse *matrix, Writes writes, int block, bool mark,
                          Index *writer) {
  const Range rows = block_range(matrix->rows, block);
  bool apart = true;
  for (Index i = rows.begin; i < rows.end; i++)
    for (Index j = 0; j < matrix->row[i].length; j++) {
      const Index column = sparse_column(matrix, matrix->row[i], j);
      apart = apart && (writer[column] == 0 || writer[column] == block + 1);
      if (mark && (column == i || writes == WRITES_COLUMNS))
        writer[column] = block + 1;
    }
  cr_expect(apart, "block %d", block);
}

static void expect_proper_colouring(Rig *rig, const Sparse *matrix, Writes writes) {
  Schedule schedule;
  bool seen[BLOCK_LIMIT] = {false};
  cr_assert(schedule_build(&rig->pool, matrix, writes, &schedule));
  cr_expect_eq(schedule.start[schedule.colour_count], block_count(matrix->rows));
  cr_expect_lt(schedule.colour_count, block_count(matrix->rows));
  for (int colour = 0; colour < schedule.colour_count; colour++) {
    Index *writer = POOL_NEW(&rig->pool, Index, matrix->columns);
    for (int i = schedule.start[colour]; i < schedule.start[colour + 1]; i++) {
      cr_expect_not(seen[schedule.block[i]]);
      seen[schedule.block[i]] = true;
      visit_columns(matrix, writes, schedule.block[i], true, writer);
    }
    for (int i = schedule.start[colour]; i < schedule.start[colour + 1]; i++)
      visit_columns(matrix, writes, schedule.block[i], false, writer);
  }
}

Test(schedule, no_block_writes_where_another_of_its_colour_reads) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 90, dim == 2 ? 6 : 4, 1);
    const Kkt *kkt = &rig_build(rig, NULL)->kkt;
    expect_proper_colouring(rig, &kkt->velocity, WRITES_DIAGONAL);
    expect_proper_colouring(rig, &kkt->divergence, WRITES_COLUMNS);
    rig_free(rig);
  }
}
