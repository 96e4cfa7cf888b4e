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

#ifdef __FRAMAC__
#include "verify/cycle/transfer.acsl"
#endif

/** Assembles the transfers between `level` and the level below. */
bool transfer_build(Pool *pool, const Family *family, int level, Transfer *transfer);

/** Whether the matrices are valid and have the sizes of the two levels. */
/*@ requires transfer_allocated(transfer) && \valid_read(coarse) && \valid_read(fine);
    assigns \nothing;
    ensures math: \result <==> transfer_ok(transfer, coarse, fine); */
bool transfer_is_valid(const Transfer *transfer, const Kkt *coarse, const Kkt *fine);

/** \f$x \gets x + Px_c\f$. A coarse function that vanishes on the boundary does so on the fine
 * level too, so the fixed nodes need no care. */
/*@ requires levels: can_transfer(transfer, coarse, fine) && receives(transfer, coarse_x, x);
    requires buffers: readable(coarse_x, coarse->size) && writable(x, fine->size);
    assigns x[0 .. fine->size - 1];
    ensures math: \forall integer k; 0 <= k < fine->size ==>
      x[k] == \old(x[k] + embedded(transfer, coarse, fine, coarse_x, k)); */
void transfer_embed(const Transfer *transfer, const Kkt *coarse, const Kkt *fine,
                    const Real *coarse_x, Real *x);

/** \f$r_c \gets P^Tr\f$. r is overwritten at the points that processes share. */
/*@ requires levels: can_transfer(transfer, coarse, fine) && receives(transfer, r, coarse_r);
    requires buffers: writable(r, fine->size) && writable(coarse_r, coarse->size);
    assigns r[0 .. fine->size - 1], coarse_r[0 .. coarse->size - 1];
    ensures fixed: \forall integer k; 0 <= k && is_fixed(coarse, k) ==> equal(coarse_r[k], 0);
    ensures math: transfers_alone(transfer, coarse, fine) ==>
      \forall integer k; 0 <= k < coarse->size && !is_fixed(coarse, k) ==>
        coarse_r[k] == \old(restricted(transfer, coarse, fine, r, k)); */
void transfer_restrict(const Transfer *transfer, const Kkt *coarse, const Kkt *fine, Real *r,
                       Real *coarse_r);

#endif
