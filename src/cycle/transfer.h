/** @file
 * The canonical embedding of a level in the next, and its transpose. */
#ifndef CYCLE_TRANSFER_H
#define CYCLE_TRANSFER_H

#include "kkt/kkt.h"

/** Each is stored by its own rows, so that threads never write to the same place. */
typedef struct {
  Sparse embed_velocity, embed_pressure, restrict_velocity, restrict_pressure;
  /** Not NULL where processes share the fine level and each has all of the coarse one. */
  const Halo *gather;
} Transfer;

/** Assembles the transfers between `level` and the level below. */
bool transfer_build(Pool *pool, const Family *family, int level, Transfer *transfer);

/** \f$x \gets x + Px_c\f$. A coarse function that vanishes on the boundary does so on the fine
 * level too, so the fixed nodes need no care. */
void transfer_embed(const Transfer *transfer, const Kkt *coarse, const Kkt *fine,
                    const double *coarse_x, double *x);

/** \f$r_c \gets P^Tr\f$. r is overwritten at the points that processes share. */
void transfer_restrict(const Transfer *transfer, const Kkt *coarse, const Kkt *fine, double *r,
                       double *coarse_r);

#endif
