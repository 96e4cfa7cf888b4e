/** @file
 * team.h and share.h in the build without MPI, where a process is always alone. */
#include "solver/memory.h"
#include "solver/share.h"

int team_size(const Team *team) {
  (void)team;
  return 1;
}

int team_rank(const Team *team) {
  (void)team;
  return 0;
}

void team_begin(Team *team, Error *error) {
  (void)team, (void)error;
}

bool team_agree(Team *team, Error *error) {
  (void)team;
  return error->status == STOKESMG_OK;
}

void team_trust(Team *team) {
  (void)team;
}

void team_doubt(Team *team) {
  (void)team;
}

void team_largest(Team *team, int count,
                  double *number) { // NOLINT(readability-non-const-parameter)
  (void)team, (void)count, (void)number;
}

void team_free(Team *team) {
  (void)team;
}

bool share_plan(Pool *pool, const Problem *problem, const Method *method, Share *share) {
  const double bytes = memory_estimate(problem, method);
  *share = (Share){problem, method, .own = *problem, .spare = memory_available() - bytes};
  return share->spare >= 0 || memory_check(pool->error, problem->level, bytes);
}

bool share_build(Pool *pool, const Share *share, Family *family, Multigrid *multigrid,
                 Numbering *nodes) {
  (void)share, (void)family, (void)multigrid, (void)nodes;
  return error_set(pool->error, STOKESMG_BAD_INPUT, "only the MPI build can split a problem");
}

bool share_keep_own(Pool *pool, const Share *share, Solution *solution) {
  (void)pool, (void)share, (void)solution;
  return true;
}

bool share_collect(Pool *pool, Team *team, const Solution *part, Solution *whole) {
  (void)pool, (void)team;
  *whole = *part;
  return true;
}
