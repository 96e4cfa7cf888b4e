/** @file
 * The colouring on which the threads of a sweep rely. */
#include "linalg/schedule_check.h"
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
  cr_expect(schedule_check(&rig->pool, matrix, writes, &schedule));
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

/** Three blocks of a diagonal matrix, whose first row also has `column`, and whose last row also
 * has the column after its own. */
static bool is_safe_with(Index column, Writes writes, Schedule schedule) {
  enum { ROWS = 3 * BLOCK_ROWS };
  Row row[ROWS];
  Index offset[4] = {0, column, 0, 1};
  double value[2] = {1, 1};
  uint8_t writer[ROWS + 1];
  for (Index i = 0; i < ROWS; i++)
    row[i] = (Row){.base = i, .length = i == 0 ? 2 : 1};
  row[ROWS - 1] = (Row){.base = ROWS - 1, .length = 2, .first_offset = 2};
  const Sparse matrix = {ROWS, ROWS + 1, 1, 4, 2, row, offset, value};
  return schedule_is_safe(&matrix, writes, &schedule, writer);
}

Test(schedule, the_checker_finds_a_single_shared_column) {
  const Schedule together = {1, {0, 3}, {0, 1, 2}};
  const Schedule in_turn = {2, {0, 1, 3}, {0, 1, 2}};
  cr_expect(is_safe_with(1, WRITES_COLUMNS, together));
  cr_expect_not(is_safe_with(BLOCK_ROWS, WRITES_DIAGONAL, together));
  cr_expect(is_safe_with(BLOCK_ROWS, WRITES_DIAGONAL, in_turn));
  cr_expect(is_safe_with(3 * BLOCK_ROWS, WRITES_DIAGONAL, together), "two may read");
  cr_expect_not(is_safe_with(3 * BLOCK_ROWS, WRITES_COLUMNS, together));
}

Test(schedule, the_checker_refuses_what_is_no_schedule) {
  const Schedule faulty[] = {{4, {0, 1, 2, 3, 3}, {0, 1, 2}},
                             {2, {0, 5, 3}, {0, 1, 2}},
                             {1, {0, 3}, {0, 1, 3}},
                             {1, {0, 3}, {0, 1, 1}}};
  for (size_t k = 0; k < sizeof faulty / sizeof *faulty; k++)
    cr_expect_not(is_safe_with(1, WRITES_DIAGONAL, faulty[k]), "schedule %zu", k);
}

Test(schedule, a_failed_check_is_an_error) {
  Error error = {0};
  Pool pool = {.error = &error};
  cr_expect_not(schedule_check(&pool, &(Sparse){.width = 1}, WRITES_DIAGONAL,
                               &(Schedule){.colour_count = 2}));
  cr_expect_eq(error.status, STOKESMG_FAILED);
}
