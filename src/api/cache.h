/** @file
 * What a solver keeps from one solve to the next. Each layer rests on the one above it:
 *
 *     the measurements   until their file or their columns change
 *     the mesh           until its file changes, or the box around the measurements
 *     the domain         until a facet gets another kind of condition
 *     the system         until the level, the viscosity or the method changes */
#ifndef API_CACHE_H
#define API_CACHE_H

#include "api/input/origin.h"
#include "solver/solve.h"
#include "text/measurements.h"

/** Zero-initialised, it is empty. A pointer is NULL while its layer is missing. */
typedef struct {
  Origin data_origin;
  const Measurements *data;
  Origin mesh_origin;
  const Topology *topology;
  int built_in; /**< Which built-in mesh that is, or 0. */
  Pool domain_pool;
  const Domain *domain;
  Kept kept;
} Cache;

/** Frees the domain, and what rests on it. */
void cache_forget_domain(Cache *cache);

/** Frees the mesh, and what rests on it. */
void cache_forget_mesh(Cache *cache);

/** Frees the measurements. */
void cache_forget_data(Cache *cache);

#endif
