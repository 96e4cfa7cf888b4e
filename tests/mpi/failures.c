/** @file
 * A failure on one rank must reach all of them as one status and one message, and leave the solver
 * fit for the next solve. Usage: failures FOLDER, on three ranks. */
#include "mpi/trial.h"
#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

void *__real_calloc(size_t count, size_t size);
void *__wrap_calloc(size_t count, size_t size);

/** The library's allocations until the one that fails; negative if none is to. */
static long countdown = -1;

void *__wrap_calloc(size_t count, size_t size) {
  if (countdown < 0 || countdown-- > 0)
    return __real_calloc(count, size);
  errno = ENOMEM;
  return NULL;
}

static bool is_last(void) {
  return trial_rank() == trial_ranks() - 1;
}

static void expect_everywhere(stokesmg_solver *solver, stokesmg_status status,
                              stokesmg_status expected, const char *words) {
  char first[1024] = "";
  const char *own = stokesmg_message(solver);
  snprintf(first, sizeof first, "%s", own);
  MPI_Bcast(first, sizeof first, MPI_CHAR, 0, MPI_COMM_WORLD);
  trial_expect(status == expected && strstr(own, words) && strcmp(own, first) == 0,
               "status %d and '%s', not %d and '%s'; rank 0 has '%s'", (int)status, own,
               (int)expected, words, first);
}

/** Fails each allocation of one rank in turn, until a solve gets by without meeting the failure. */
static void run_out_of_memory(const char *folder, const char *options, int victim) {
  char path[1024];
  stokesmg_solver *solver = trial_solver(MPI_COMM_WORLD, options);
  snprintf(path, sizeof path, "%s/memory.pvtu", folder);
  stokesmg_set(solver, "output", path);
  long allowed = 0;
  for (int met = 1; met; allowed++) {
    countdown = trial_rank() == victim ? allowed : -1;
    const stokesmg_status status = stokesmg_solve(solver);
    met = countdown < 0;
    countdown = -1;
    MPI_Bcast(&met, 1, MPI_INT, victim, MPI_COMM_WORLD);
    expect_everywhere(solver, status, met ? STOKESMG_NO_MEMORY : STOKESMG_OK, met ? "memory" : "");
  }
  trial_expect(allowed > 100, "only %ld allocations were seen", allowed);
  stokesmg_destroy(solver);
}

/** The last rank alone gets a bad option, and then a good one again. */
static void differ_on_one_rank(const char *name, const char *value, const char *words) {
  stokesmg_solver *solver = trial_solver(MPI_COMM_WORLD, "level=2");
  if (is_last())
    stokesmg_set(solver, name, value);
  expect_everywhere(solver, stokesmg_solve(solver), STOKESMG_BAD_INPUT, words);
  trial_expect(isnan(trial_figure(solver, "objective")), "a refused solve has results");
  stokesmg_unset(solver, name);
  expect_everywhere(solver, stokesmg_solve(solver), STOKESMG_OK, "");
  stokesmg_destroy(solver);
}

static void refuse(const char *options, stokesmg_status expected, const char *words) {
  stokesmg_solver *solver = trial_solver(MPI_COMM_WORLD, options);
  expect_everywhere(solver, stokesmg_solve(solver), expected, words);
  stokesmg_destroy(solver);
}

static void write_badly_on_one_rank(const char *folder) {
  char path[1024];
  stokesmg_solver *solver = trial_solver(MPI_COMM_WORLD, "level=2");
  expect_everywhere(solver, stokesmg_write(solver, "u.pvtu"), STOKESMG_BAD_INPUT, "no results");
  stokesmg_solve(solver);
  snprintf(path, sizeof path, "%s/%sunwritten.pvtu", folder, is_last() ? "absent/" : "");
  expect_everywhere(solver, stokesmg_write(solver, path), STOKESMG_BAD_INPUT, "does not exist");
  expect_everywhere(solver, stokesmg_set_communicator(solver, MPI_COMM_NULL), STOKESMG_BAD_INPUT,
                    "MPI_COMM_NULL");
  stokesmg_destroy(solver);
}

int main(int argc, char **argv) {
  stokesmg_solver *outlasting = stokesmg_create();
  trial_expect(stokesmg_set_communicator(outlasting, MPI_COMM_WORLD) == STOKESMG_BAD_INPUT,
               "a communicator was taken before MPI_Init");
  trial_begin();
  if (!trial_expect(argc == 2 && trial_ranks() == 3, "usage: mpirun -n 3 failures FOLDER"))
    return trial_end();
  stokesmg_set_communicator(outlasting, MPI_COMM_WORLD);
  differ_on_one_rank("mesh", "absent.msh", "absent.msh");
  differ_on_one_rank("alpha", "1", "rank 2 has another mesh or other options");
  differ_on_one_rank("target", "log(-1), 0", "the target is not finite");
  differ_on_one_rank("source", "0, 1 / 0", "the source is not finite");
  refuse("target=1 / (x + y), 0", STOKESMG_BAD_INPUT, "not finite at (0, 0)");
  refuse("source=0, log(2 - x - y)", STOKESMG_BAD_INPUT, "not finite at (1, 1)");
  refuse("method=minres", STOKESMG_BAD_INPUT, "method minres cannot run on 3 ranks");
  refuse("method=direct", STOKESMG_BAD_INPUT, "method direct cannot run on 3 ranks");
  refuse("smoother=vanka", STOKESMG_BAD_INPUT, "smoother vanka cannot run on 3 ranks");
  refuse("smoother=lsgs", STOKESMG_BAD_INPUT, "smoother lsgs cannot run on 3 ranks");
  refuse("mesh=cube;level=12", STOKESMG_TOO_LARGE, "on each of 3 ranks");
  refuse("level=20", STOKESMG_TOO_LARGE, "level 20");
  refuse("max-iterations=1", STOKESMG_NOT_CONVERGED, "did not converge");
  write_badly_on_one_rank(argv[1]);
  run_out_of_memory(argv[1], "level=2;tol=1e-3;dirichlet=top=1,0", 0);
  run_out_of_memory(argv[1], "level=2;tol=0.5;method=paper;viscosity=2", 2);
  run_out_of_memory(argv[1], "level=0", 1);
  const int code = trial_end();
  stokesmg_destroy(outlasting);
  return code;
}
