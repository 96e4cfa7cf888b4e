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
  Numbering lattice[LEVEL_LIMIT + 2]; /**< Number k has 2^k subdivisions. */
  const Halo *halo[LEVEL_LIMIT + 2];  /**< For each lattice; NULL on one process. */
} Family;

/** Prepares the levels from 0 to `finest`. */
bool family_build(Pool *pool, const Topology *topology, int finest, Family *family);

/** The space of a level. */
/*@ requires \valid_read(family) && 0 <= level <= LEVEL_LIMIT;
    assigns \nothing; */
Space family_space(const Family *family, int level);

/** Assembles one matrix of a level. */
bool family_matrix(Pool *pool, const Family *family, MatrixName name, int level, Sparse *matrix);

#endif
