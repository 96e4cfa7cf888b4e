/** @file
 * The processes that run the tool together. Without MPI there is one. */
#ifndef CLI_LAUNCH_H
#define CLI_LAUNCH_H

#include "solver/team.h"

/** Joins the other processes. Only the first keeps its standard output. */
void launch_begin(void);

/** All the processes. */
Team *launch_team(void);

/** Has them share a solver's solves. */
stokesmg_status launch_share(stokesmg_solver *solver);

/** Leaves the others, and gives the highest of their exit codes. */
int launch_end(int code);

#endif
