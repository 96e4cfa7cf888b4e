#include "cli/process.h"

#include "api/solver.h"
#include <cblas.h>
#include <malloc.h>
#include <omp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>

/** How often a waiting thread polls before it sleeps: some tens of microseconds, about what it
 * costs to wake it. With libgomp's 300,000, a thread that waits for one that has lost its core to
 * another process burns its whole time slice, at every barrier. */
#define SPIN_COUNT "1000"

extern char **environ;

void process_keep_memory(void) {
#ifdef M_TRIM_THRESHOLD
  (void)mallopt(M_MMAP_THRESHOLD, 32 << 20); // The most that glibc allows.
  (void)mallopt(M_TRIM_THRESHOLD, 128 << 20);
#endif
}

static char *find_variable(const char *name) {
  const size_t length = strlen(name);
  for (char **entry = environ; entry && *entry; entry++)
    if (strncmp(*entry, name, length) == 0 && (*entry)[length] == '=')
      return *entry + length + 1;
  return NULL;
}

/* OpenBLAS would start a thread for each core. Each spins for a tenth of a second, maps 128 MB, and
 * tries for ever if it cannot. */
char *process_setting(const char *name) {
  static char one[] = "1", spin_count[] = SPIN_COUNT;
  if (strcmp(name, "OPENBLAS_NUM_THREADS") == 0)
    return one;
  char *value = find_variable(name);
  const bool wants_default = !value && strcmp(name, "GOMP_SPINCOUNT") == 0;
  return wants_default && !find_variable("OMP_WAIT_POLICY") ? spin_count : value;
}

static bool is_limited(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY;
}

/* Threads that start after OpenMP has bound this one would all share its core. */
void process_start_blas(const stokesmg_solver *solver) {
  const char *allowed = find_variable("OPENBLAS_NUM_THREADS");
  const long most = allowed ? strtol(allowed, NULL, 10) : 0;
  const int threads = (int)setting_number(solver, OPTION_THREADS, omp_get_max_threads());
  const int count = threads < omp_get_num_procs() ? threads : omp_get_num_procs();
  if (openblas_get_parallel() == OPENBLAS_THREAD && omp_get_proc_bind() == omp_proc_bind_false &&
      !is_limited(RLIMIT_AS) && !is_limited(RLIMIT_DATA))
    openblas_set_num_threads(most > 0 && most < count ? (int)most : count);
}
