/** @file
 * A Team as an MPI communicator. Communicate on it only after team_is_ready(). */
#ifndef MPI_COMMUNICATOR_H
#define MPI_COMMUNICATOR_H

#include "solver/team.h"
#include <mpi.h>

/** Which communications begin with team_agree(). */
typedef enum { AGREE_ALWAYS, AGREE_ONCE, AGREE_NEVER } Care;

/** The processes, and the state of the present call. */
struct Team {
  MPI_Comm all;
  int size, rank;
  int on_host;  /**< The processes that share this one's memory, itself included. */
  Error *error; /**< Of the present call. */
  bool failed;  /**< Whether all have learnt of a failure. */
  Care care;
};

/** Makes a team of a communicator, which it goes on to use. Collective. */
Team team_of(MPI_Comm communicator);

/** A new communicator of the processes that share this one's memory. Collective. */
MPI_Comm team_host(const Team *team);

/** Whether all the processes will take part in the next communication. */
bool team_is_ready(Team *team);

#endif
