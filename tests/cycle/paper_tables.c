/** @file
 * The paper's experiments on levels 3 to 5. */
#include "support/paper_tables.h"
#include "support/rig.h"

#include <criterion/criterion.h>

static void expect_cell(const PaperCell *cell) {
  Rig *rig = rig_new(2, 0, cell->level, cell->alpha);
  Method method;
  Solution solution;
  cr_assert(method_preset("paper", &method));
  method.cycle.tau = PAPER_TAU;
  method.cycle.pre = method.cycle.post = cell->steps;
  cr_assert(solve_problem(&rig->pool, &rig->problem, &method, &solution), "%s", rig->error.message);
  const PaperCell independent = {.iterations = 57, .rate = 0.783};
  const int iterations = (int)solution.history.iterations;
  const double rate = history_rate(&solution.history);
  cr_expect(paper_cell_agrees(paper_cell_is_known_to_differ(cell) ? &independent : cell, iterations,
                              rate),
            "level %d, alpha %g, %d steps: n = %d, q = %.3f", cell->level, cell->alpha, cell->steps,
            iterations, rate);
  rig_free(rig);
}

static void expect_cells(int table, int level) {
  int count = 0;
  for (int i = 0; i < PAPER_CELL_COUNT; i++)
    if (PAPER_CELLS[i].table == table && PAPER_CELLS[i].level == level) {
      expect_cell(&PAPER_CELLS[i]);
      count++;
    }
  cr_expect_geq(count, 4);
}

Test(paper, table_1) {
  expect_cells(1, 4);
}

Test(paper, table_2) {
  for (int level = 3; level <= 5; level++)
    expect_cells(2, level);
}
