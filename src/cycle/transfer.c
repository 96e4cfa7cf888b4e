#include "cycle/transfer.h"

// provers: folded

void transfer_embed(const Transfer *transfer, const Kkt *coarse, const Kkt *fine,
                    const Real *coarse_x, Real *x) {
  sparse_multiply_add(&transfer->embed_velocity, 0, fine->width, coarse_x, x);
  //@ assert SAME_OPERANDS(embed_pressure, 2, coarse_x + coarse->pressures);
  //@ assert SAME_PRODUCT(embed_pressure, 2, coarse_x + coarse->pressures);
  sparse_multiply_add(&transfer->embed_pressure, 0, 2, coarse_x + coarse->pressures,
                      x + fine->pressures);
}

void transfer_restrict(const Transfer *transfer, const Kkt *coarse, const Kkt *fine, Real *r,
                       Real *coarse_r) {
  halo_split(fine->node_halo, fine->width, r);
  halo_split(fine->vertex_halo, 2, r + fine->pressures);
  //@ assert alone(fine) ==> SAME_OPERANDS(restrict_velocity, fine->width, r);
  //@ assert alone(fine) ==> SAME_PRODUCT(restrict_velocity, fine->width, r);
  sparse_multiply(&transfer->restrict_velocity, 0, fine->width, r, coarse_r);
  //@ assert alone(fine) ==> SAME_OPERANDS(restrict_pressure, 2, r + fine->pressures);
  //@ assert alone(fine) ==> SAME_PRODUCT(restrict_pressure, 2, r + fine->pressures);
  sparse_multiply(&transfer->restrict_pressure, 0, 2, r + fine->pressures,
                  coarse_r + coarse->pressures);
  /*@ assert alone(fine) ==> \forall integer k; 0 <= k < coarse->size ==>
        coarse_r[k] == restricted{Pre}(transfer, coarse, fine, r, k); */
  kkt_add_shared(coarse, coarse_r);
  halo_total(transfer->gather, coarse->size, coarse_r);
  kkt_clear_fixed(coarse, coarse_r);
}
