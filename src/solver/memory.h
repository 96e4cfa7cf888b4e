/** @file
 * What a solve will take, and what there is. */
#ifndef SOLVER_MEMORY_H
#define SOLVER_MEMORY_H

#include "solver/method.h"

/** The doubles in a vector of a level, without building it. */
double memory_vector_size(const Topology *topology, int level);

/** How many directions the Krylov method keeps for vectors of this size: all that fit in 128 MB,
 * but at least four. */
int memory_krylov_depth(double vector_size);

/** The bytes that it takes to factorise a level with vectors of this size. */
double memory_of_factors(int dim, double size, bool is_real);

/** The bytes of the patches of a reach on the flat cells, on all levels. */
double memory_of_patches(const Problem *problem, int reach);

/** The size of a level whose factors cost about as much as a few cycles on the finest. */
double memory_cheap_size(int dim, double finest_size);

/** The size of a level whose factors cost about as much as a hundred cycles, or a few seconds. */
double memory_affordable_size(int dim, double finest_size);

/** The bytes that a solve allocates, roughly, if the Krylov method uses all its directions. */
double memory_estimate(const Problem *problem, const Method *method);

/** The bytes that the machine, the control group and the process's limits allow. */
double memory_available(void);

/** The same if so many processes share the machine and the control group. */
double memory_available_to_each(int processes);

/** Refuses, with STOKESMG_TOO_LARGE and the estimate, a level that needs more than is available. */
bool memory_check(Error *error, int level, double bytes);

#endif
