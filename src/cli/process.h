/** @file
 * How the tool's process runs its threads and keeps its memory. A library must leave that to its host; the tool need not.
 *
 * OpenMP and OpenBLAS read their settings from the environment as they are loaded, before main().
 * So main.c defines getenv() as process_setting(), which then takes the place of the C library's for
 * them too. The environment itself stays as it is, and the tool need not start twice. */
#ifndef CLI_PROCESS_H
#define CLI_PROCESS_H

#include "stokesmg.h"

/** A variable of the environment, or NULL; except that OpenBLAS is told to start no threads, and
 * OpenMP, unless the user has chosen how its threads wait, to spin only briefly. */
char *process_setting(const char *name);

/** Has malloc() keep what is freed. Each Newton step or trial of alpha factorises again, and on small
 * problems half of the time would go to fetching the same pages from the system. */
void process_keep_memory(void);

/** Starts the threads of OpenBLAS, for work on large dense matrices: as many as the solver has, or
 * as `OPENBLAS_NUM_THREADS` allows, and none under a limit on memory. */
void process_start_blas(const stokesmg_solver *solver);

#endif
