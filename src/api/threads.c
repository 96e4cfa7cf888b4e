#include "api/threads.h"

#include <omp.h>

int threads_begin(const stokesmg_solver *solver) {
  const int callers = omp_get_max_threads();
  omp_set_num_threads((int)setting_number(solver, OPTION_THREADS, callers));
  return callers;
}

void threads_end(int callers) {
  omp_set_num_threads(callers);
}
