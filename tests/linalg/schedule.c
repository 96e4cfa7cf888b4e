/** @file
 * The colouring on which the threads of a sweep rely. */
#include "support/rig.h"

#include <criterion/criterion.h>

/** Marks the columns of a block, none of which may bear the mark of another in this colour. */
static void mark_columns(const Sparse *matrix, int block, Index *user) {
  const Range rows = block_range(matrix->rows, block);
  bool apart = true;
  for (Index i = rows.begin; i < rows.end; i++)
    for (Index j = 0; j < matrix->row[i].length; j++) {
      const Index column = sparse_column(matrix, matrix->row[i], j);
      apart = apart && (user[column] == 0 || user[column] == block + 1);
      user[column] = block + 1;
    }
  cr_expect(apart, "block %d", block);
}

static void expect_proper_colouring(Rig *rig, const Sparse *matrix) {
  Schedule schedule;
  bool seen[BLOCK_LIMIT] = {false};
  cr_assert(schedule_build(&rig->pool, matrix, &schedule));
  cr_expect_eq(schedule.start[schedule.colour_count], block_count(matrix->rows));
  cr_expect_lt(schedule.colour_count, block_count(matrix->rows));
  for (int colour = 0; colour < schedule.colour_count; colour++) {
    Index *user = POOL_NEW(&rig->pool, Index, matrix->columns);
    for (int i = schedule.start[colour]; i < schedule.start[colour + 1]; i++) {
      cr_expect_not(seen[schedule.block[i]]);
      seen[schedule.block[i]] = true;
      mark_columns(matrix, schedule.block[i], user);
    }
  }
}

Test(schedule, blocks_of_one_colour_share_no_column) {
  for (int dim = 2; dim <= 3; dim++) {
    Rig *rig = rig_new(dim, 90, dim == 2 ? 6 : 4, 1);
    const Kkt *kkt = &rig_build(rig, NULL)->kkt;
    expect_proper_colouring(rig, &kkt->velocity);
    expect_proper_colouring(rig, &kkt->divergence);
    rig_free(rig);
  }
}
