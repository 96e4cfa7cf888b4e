#include "solver/linear/stiff.h"

#include "kkt/rows.h"
#include "solver/memory.h"

#include <math.h>

/* By measurement: from this stiffness on, each doubling of it is worth so many more steps. */
#define MILD 0.15
#define STEPS_OF_A_DOUBLING 1.5
#define MOST_STEPS 8

int stiff_coarsest(const System *system) {
  const Multigrid *multigrid = system->multigrid;
  const double cheap = memory_cheap_size(system->nodes.dim, (double)system_top(system)->kkt.size);
  int k = system->course.exact > system->lowest ? system->course.exact : system->lowest;
  while (system->masses && k < multigrid->finest &&
         (double)multigrid->grid[k + 1].level.kkt.size <= cheap)
    k++;
  return k;
}

static double mean_stiffness(const Kkt *kkt) {
  double sum = 0;
  for (Index node = 0; node < kkt->nodes; node++) {
    const Complex diagonal = kkt_diagonal(kkt, node);
    sum += diagonal.re > 0 ? diagonal.im / diagonal.re : 0;
  }
  return sum / kkt->nodes;
}

/** If neither is everywhere they may lie apart. Then smoothing carries errors from one to the other
 * and back, and more steps are worse. */
static bool one_is_everywhere(const Restrictions *given) {
  return region_is_whole(&given->control) ||
         (region_is_whole(&given->observation) && given->data.count == 0);
}

void stiff_add_steps(const System *system) {
  Multigrid *multigrid = system->multigrid;
  const bool helps = system->masses && method_adapts(&system->method) &&
                     one_is_everywhere(&system->problem.restrictions);
  for (int k = multigrid->coarsest + 1; k <= multigrid->finest; k++) {
    Grid *grid = &multigrid->grid[k];
    const double doublings = helps ? log2(fmax(1, mean_stiffness(&grid->level.kkt) / MILD)) : 0;
    grid->more_steps = (uint8_t)fmin(MOST_STEPS, STEPS_OF_A_DOUBLING * doublings);
  }
}
