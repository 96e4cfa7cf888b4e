/** @file
 * The processes that share a solve, and how they fail together. A NULL team is one process.
 *
 * A process that fails just returns, and calls team_agree() once before it leaves the library.
 * Every communication of the others begins with the same agreement, so whichever comes next learns
 * of the failure. From then on it is in everybody's Error, nothing more is communicated, and every
 * total is NaN, which ends an iteration. */
#ifndef SOLVER_TEAM_H
#define SOLVER_TEAM_H

#include "base/error.h"

/** A communicator, and what its processes have agreed on. */
typedef struct Team Team;

/** The number of processes. */
int team_size(const Team *team);

/** The number of this process, from 0. */
int team_rank(const Team *team);

/** Opens a collective call that reports to `error`, and forgets the failure of an earlier one. */
void team_begin(Team *team, Error *error);

/** Whether no process has failed. If one has, the Error of the first becomes that of all. */
bool team_agree(Team *team, Error *error);

/** Has the next communication agree, but not those after it: for work that can fail only before its
 * first communication. */
void team_trust(Team *team);

/** Has every communication agree again. */
void team_doubt(Team *team);

/** Replaces `count` numbers by their largest values on any process. */
void team_largest(Team *team, int count, double *number);

/** Frees a team. */
void team_free(Team *team);

#endif
