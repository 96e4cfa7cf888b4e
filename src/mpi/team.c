/** @file
 * Making a team, and its agreements. */
#include "mpi/communicator.h"

#include "api/solver.h"
#include "stokesmg_mpi.h"
#include <stdlib.h>

MPI_Comm team_host(const Team *team) {
  MPI_Comm host = MPI_COMM_NULL;
  MPI_Comm_split_type(team->all, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &host);
  return host;
}

Team team_of(MPI_Comm communicator) {
  Team team = {.all = communicator};
  MPI_Comm_size(communicator, &team.size);
  MPI_Comm_rank(communicator, &team.rank);
  MPI_Comm host = team_host(&team);
  MPI_Comm_size(host, &team.on_host);
  MPI_Comm_free(&host);
  return team;
}

int team_size(const Team *team) {
  return team ? team->size : 1;
}

int team_rank(const Team *team) {
  return team ? team->rank : 0;
}

void team_begin(Team *team, Error *error) {
  if (!team)
    return;
  team->error = error;
  team->failed = false;
  team->care = AGREE_ALWAYS;
}

bool team_agree(Team *team, Error *error) {
  if (!team)
    return error->status == STOKESMG_OK;
  if (team->failed)
    return false;
  int first = error->status == STOKESMG_OK ? team->size : team->rank;
  MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, team->all);
  team->failed = first < team->size;
  if (team->failed)
    MPI_Bcast(error, sizeof *error, MPI_BYTE, first, team->all);
  return !team->failed;
}

void team_trust(Team *team) {
  if (team)
    team->care = AGREE_ONCE;
}

void team_doubt(Team *team) {
  if (team)
    team->care = AGREE_ALWAYS;
}

bool team_is_ready(Team *team) {
  if (team->care != AGREE_NEVER)
    team_agree(team, team->error);
  if (team->care == AGREE_ONCE)
    team->care = AGREE_NEVER;
  return !team->failed;
}

void team_largest(Team *team, int count, double *number) {
  if (team && team_is_ready(team))
    MPI_Allreduce(MPI_IN_PLACE, number, count, MPI_DOUBLE, MPI_MAX, team->all);
}

static bool mpi_is_running(void) {
  int started = 0, ended = 0;
  MPI_Initialized(&started);
  MPI_Finalized(&ended);
  return started && !ended;
}

void team_free(Team *team) {
  if (team && mpi_is_running())
    MPI_Comm_free(&team->all);
  free(team);
}

static bool check_communicator(MPI_Comm communicator, Error *error) {
  if (!mpi_is_running())
    return error_set(error, STOKESMG_BAD_INPUT, "MPI is not initialised, or is finalised already");
  if (communicator == MPI_COMM_NULL)
    return error_set(error, STOKESMG_BAD_INPUT, "the communicator is MPI_COMM_NULL");
  int joins_two_groups = 0;
  MPI_Comm_test_inter(communicator, &joins_two_groups);
  return !joins_two_groups ||
         error_set(error, STOKESMG_BAD_INPUT, "an intercommunicator cannot share a solve");
}

static void replace_team(stokesmg_solver *solver, MPI_Comm communicator) {
  MPI_Comm duplicate = MPI_COMM_NULL;
  MPI_Comm_dup(communicator, &duplicate);
  MPI_Comm_set_errhandler(duplicate, MPI_ERRORS_ARE_FATAL);
  Team team = team_of(duplicate);
  Team *kept = malloc(sizeof *kept);
  if (!kept)
    error_set(&solver->error, STOKESMG_NO_MEMORY, "out of memory");
  if (!team_agree(&team, &solver->error) || !kept) {
    MPI_Comm_free(&duplicate);
    free(kept);
    return;
  }
  *kept = team;
  solver_forget_run(solver);
  team_free(solver->team);
  solver->team = kept;
}

stokesmg_status stokesmg_set_communicator(stokesmg_solver *solver, MPI_Comm communicator) {
  if (!call_begin(solver))
    return STOKESMG_BAD_INPUT;
  if (check_communicator(communicator, &solver->error))
    replace_team(solver, communicator);
  return call_end(solver);
}
