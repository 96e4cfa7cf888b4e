/** @file
 * What stands for the files that Eva does not follow. */
#include "cycle/single/single.h"
#include "model.h"
#include "solver/cgroup.h"

double cgroup_memory_limit(const char *process) {
  (void)process;
  double limit = 0;
  any_doubles(&limit, 1);
  return limit;
}

double cgroup_number_in(const char *folder, const char *name, double otherwise) {
  (void)name;
  return any_between(0, 1) ? cgroup_memory_limit(folder) : otherwise;
}

/** The driver's problem is too small for single precision. */
bool single_suits(const Multigrid *multigrid) {
  (void)multigrid;
  return false;
}

void single_give_back(const Single *single) {
  (void)single;
}
