/** @file
 * The nested Taylor-Hood spaces on the refinements of one mesh. */
#ifndef SPACE_FAMILY_H
#define SPACE_FAMILY_H

#include "linalg/halo.h"
#include "space/assembly/assemble.h"
#include "space/space.h"

/** Level k needs the lattice of 2^(k+1) subdivisions. */
#define LEVEL_LIMIT 14

/** The matrices of a level. The four transfers link it to the level below. */
typedef enum {
  MATRIX_VELOCITY,   /**< K and M of the scalar quadratic space. */
  MATRIX_PRESSURE,   /**< K and M of the linear space. */
  MATRIX_DIVERGENCE, /**< D. */
  MATRIX_GRADIENT,   /**< The transpose of D. */
  MATRIX_EMBED_VELOCITY,
  MATRIX_EMBED_PRESSURE,
  MATRIX_RESTRICT_VELOCITY,
  MATRIX_RESTRICT_PRESSURE,
  MATRIX_COUNT
} MatrixName;

/** What the matrices of all levels are made from. */
typedef struct {
  const Topology *topology;
  Geometry *geometry; /**< For each coarse cell. */
  Stencils stencils[MATRIX_COUNT];
  Space space[LEVEL_LIMIT + 1];
  const Halo *vertex_halo[LEVEL_LIMIT + 1],
      *node_halo[LEVEL_LIMIT + 1]; /**< NULL on one process. */
} Family;

/** Prepares the levels from 0 to `finest`. */
bool family_build(Pool *pool, const Topology *topology, int finest, Family *family);

/** Assembles one matrix of a level. */
bool family_matrix(Pool *pool, const Family *family, MatrixName name, int level, Sparse *matrix);

#endif
