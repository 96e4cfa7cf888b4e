/** @file
 * stokesmg on several processes. Only the library that `make MPI=1` builds has this function.
 *
 * Every process creates a solver, gives it the communicator and describes the same problem: the
 * whole coarse mesh, the same fields and the same options. Then stokesmg_solve() and
 * stokesmg_write() are collective, and return the same status and message on every process. The
 * figures and the history are those of the whole problem. The arrays of nodes, elements and fields
 * cover the process's own elements; a node between two processes appears on both. */
#ifndef STOKESMG_MPI_H
#define STOKESMG_MPI_H

#include "stokesmg.h"
#include <mpi.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Has the processes of an intracommunicator share the solver's solves, and discards its results.
 * The call is collective. The solver keeps a duplicate, which stokesmg_destroy() frees.
 *
 * MPI must be initialised, with MPI_THREAD_FUNNELED or more if the solver uses threads. It is called
 * only from the thread that called the library. A failure of MPI itself ends the job. */
stokesmg_status stokesmg_set_communicator(stokesmg_solver *solver, MPI_Comm communicator);

#ifdef __cplusplus
}
#endif
#endif
