/** @file
 * Prints the paper's tables as JSON, so that reproduce.py and the tests read the same values. */
#include "support/paper_tables.h"

#include <stdio.h>

int main(void) {
  printf("{\"iterations_slack\": %d, \"rate_slack\": %g, \"cells\": [", PAPER_ITERATIONS_SLACK,
         PAPER_RATE_SLACK);
  for (int i = 0; i < PAPER_CELL_COUNT; i++) {
    const PaperCell *cell = &PAPER_CELLS[i];
    printf(
        "%s\n{\"table\": %d, \"level\": %d, \"alpha\": %g, \"steps\": %d, \"known_to_differ\": %s, "
        "\"printed\": {\"iterations\": %d, \"rate\": %g}}",
        i > 0 ? "," : "", cell->table, cell->level, cell->alpha, cell->steps,
        paper_cell_is_known_to_differ(cell) ? "true" : "false", cell->iterations, cell->rate);
  }
  puts("]}");
  return fflush(stdout) != 0;
}
