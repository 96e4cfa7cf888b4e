#include "mpi/trial.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int rank, ranks;
static bool failed;

void trial_begin(void) {
  int provided = 0;
  MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank);
  MPI_Comm_size(MPI_COMM_WORLD, &ranks);
}

int trial_end(void) {
  MPI_Finalize();
  return failed;
}

int trial_rank(void) {
  return rank;
}

int trial_ranks(void) {
  return ranks;
}

bool trial_expect(bool condition, const char *format, ...) {
  if (condition)
    return true;
  char message[2048];
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(message, sizeof message, format, arguments);
  va_end(arguments);
  fprintf(stderr, "rank %d of %d: %s\n", rank, ranks, message);
  failed = true;
  return false;
}

void trial_set(stokesmg_solver *solver, const char *options) {
  char text[1024];
  char *rest = NULL;
  snprintf(text, sizeof text, "%s", options);
  for (char *name = strtok_r(text, ";", &rest); name; name = strtok_r(NULL, ";", &rest)) {
    char *value = name + strcspn(name, "=");
    *value++ = '\0';
    const stokesmg_status status = strcmp(name, "problem") == 0
                                       ? stokesmg_read_problem(solver, value)
                                       : stokesmg_set(solver, name, value);
    trial_expect(status == STOKESMG_OK, "%s: %s", options, stokesmg_message(solver));
  }
}

stokesmg_solver *trial_solver(MPI_Comm communicator, const char *options) {
  stokesmg_solver *solver = stokesmg_create();
  trial_set(solver, options);
  if (communicator != MPI_COMM_NULL)
    trial_expect(stokesmg_set_communicator(solver, communicator) == STOKESMG_OK, "no communicator");
  return solver;
}

double trial_figure(stokesmg_solver *solver, const char *name) {
  double number = NAN;
  stokesmg_get_number(solver, name, &number);
  return number;
}
