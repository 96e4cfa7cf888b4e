/** @file
 * What the programs that run under mpirun have in common. They use the public headers alone. */
#ifndef TESTS_MPI_TRIAL_H
#define TESTS_MPI_TRIAL_H

#include "stokesmg_mpi.h"
#include <stdbool.h>

/** Starts MPI. */
void trial_begin(void);

/** Ends MPI, and gives the exit code: 1 if an expectation has failed on this rank. */
int trial_end(void);

/** The rank in MPI_COMM_WORLD. */
int trial_rank(void);

/** The size of MPI_COMM_WORLD. */
int trial_ranks(void);

/** Prints the message and fails the program, unless the condition holds. Returns the condition. */
bool trial_expect(bool condition, const char *format, ...) __attribute__((format(printf, 2, 3)));

/** Sets options written as `name=value;name=value`. The name `problem` reads a problem file. */
void trial_set(stokesmg_solver *solver, const char *options);

/** A solver with these options, shared by the ranks of a communicator unless that is null. */
stokesmg_solver *trial_solver(MPI_Comm communicator, const char *options);

/** A figure of the results. */
double trial_figure(stokesmg_solver *solver, const char *name);

#endif
