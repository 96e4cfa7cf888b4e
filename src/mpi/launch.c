/** @file
 * The tool under mpirun. This file is part of the tool and not of the library. */
#define _GNU_SOURCE /* for sched_getaffinity */
#include "cli/launch.h"

#include "mpi/communicator.h"
#include "stokesmg_mpi.h"
#include <omp.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

static Team world;

/** The cores that this process may use. If OpenMP binds threads, it has confined this one to its
 * first place already, and only its places tell. */
static cpu_set_t usable_cores(void) {
  cpu_set_t cores;
  CPU_ZERO(&cores);
  (void)sched_getaffinity(0, sizeof cores, &cores);
  for (int place = 0; place < omp_get_num_places(); place++) {
    int core[CPU_SETSIZE];
    const int count = omp_get_place_num_procs(place);
    if (count > CPU_SETSIZE)
      continue;
    omp_get_place_proc_ids(place, core);
    for (int i = 0; i < count; i++)
      CPU_SET((size_t)core[i], &cores);
  }
  return cores;
}

/** By default each process would start a thread on every core that it may use, though the others
 * on its host may use the same ones. */
static void share_out_cores(void) {
  cpu_set_t cores = usable_cores();
  MPI_Comm host = team_host(&world);
  MPI_Allreduce(MPI_IN_PLACE, &cores, sizeof cores, MPI_BYTE, MPI_BOR, host);
  MPI_Comm_free(&host);
  const int share = CPU_COUNT(&cores) / world.on_host;
  if (!getenv("OMP_NUM_THREADS") && share < omp_get_max_threads())
    omp_set_num_threads(share > 1 ? share : 1);
}

void launch_begin(void) {
  int provided = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
  world = team_of(MPI_COMM_WORLD);
  share_out_cores();
  if (world.rank > 0 && !freopen("/dev/null", "w", stdout))
    MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
}

Team *launch_team(void) {
  return &world;
}

stokesmg_status launch_share(stokesmg_solver *solver) {
  return stokesmg_set_communicator(solver, world.all);
}

int launch_end(int code) {
  MPI_Allreduce(MPI_IN_PLACE, &code, 1, MPI_INT, MPI_MAX, world.all);
  MPI_Finalize();
  return code;
}
