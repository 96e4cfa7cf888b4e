/** @file
 * Counts what each rank sends in one cycle of a solve, its stopping test included, through
 * MPI's profiling interface. Usage: traffic 'name=value;...'. Prints the largest counts as JSON. */
#include "mpi/trial.h"
#include <stdio.h>

/** What is counted. An exchange is a round of messages to all neighbours. */
enum { EXCHANGES, MESSAGES, BYTES, REDUCTIONS, REDUCED_BYTES, COUNTS };

static double total[COUNTS], in_cycle[COUNTS];

static double bytes(int count, MPI_Datatype type) {
  int size = 0;
  PMPI_Type_size(type, &size);
  return (double)count * size;
}

int MPI_Isend(const void *buf, int count, MPI_Datatype datatype, int dest, int tag, MPI_Comm comm,
              MPI_Request *request) {
  total[MESSAGES]++;
  total[BYTES] += bytes(count, datatype);
  return PMPI_Isend(buf, count, datatype, dest, tag, comm, request);
}

int MPI_Waitall(int count, MPI_Request array_of_requests[], MPI_Status *array_of_statuses) {
  total[EXCHANGES]++;
  return PMPI_Waitall(count, array_of_requests, array_of_statuses);
}

int MPI_Allreduce(const void *sendbuf, void *recvbuf, int count, MPI_Datatype datatype, MPI_Op op,
                  MPI_Comm comm) {
  total[REDUCTIONS]++;
  total[REDUCED_BYTES] += bytes(count, datatype);
  return PMPI_Allreduce(sendbuf, recvbuf, count, datatype, op, comm);
}

/** Takes the totals after the first iteration from those after the second. */
static void on_iteration(void *context, int iteration, double reduction) {
  (void)context, (void)reduction;
  for (int i = 0; i < COUNTS && iteration <= 2; i++)
    in_cycle[i] = total[i] - in_cycle[i];
}

int main(int argc, char **argv) {
  trial_begin();
  stokesmg_solver *solver = trial_solver(MPI_COMM_WORLD, "krylov=off;max-iterations=2;tol=1e-12");
  trial_set(solver, argc > 1 ? argv[1] : "");
  stokesmg_on_progress(solver, on_iteration, NULL);
  const stokesmg_status status = stokesmg_solve(solver);
  trial_expect(status == STOKESMG_NOT_CONVERGED, "%s", stokesmg_message(solver));
  PMPI_Allreduce(MPI_IN_PLACE, in_cycle, COUNTS, MPI_DOUBLE, MPI_MAX, MPI_COMM_WORLD);
  if (trial_rank() == 0)
    printf("{\"unknowns\": %.0f, \"exchanges\": %.0f, \"messages\": %.0f, \"bytes\": %.0f, "
           "\"reductions\": %.0f, \"reduced_bytes\": %.0f}\n",
           trial_figure(solver, "unknowns"), in_cycle[EXCHANGES], in_cycle[MESSAGES],
           in_cycle[BYTES], in_cycle[REDUCTIONS], in_cycle[REDUCED_BYTES]);
  stokesmg_destroy(solver);
  return trial_end();
}
