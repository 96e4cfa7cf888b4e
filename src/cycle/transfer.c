#include "cycle/transfer.h"

void transfer_embed(const Transfer *transfer, const Kkt *coarse, const Kkt *fine,
                    const Real *coarse_x, Real *x) {
  sparse_multiply_add(&transfer->embed_velocity, 0, fine->width, coarse_x, x);
  //@ assert same_operands{Pre, Pre, Here}(&transfer->embed_pressure, coarse_x + coarse->pressures, 2);
  sparse_multiply_add(&transfer->embed_pressure, 0, 2, coarse_x + coarse->pressures,
                      x + fine->pressures);
}

void transfer_restrict(const Transfer *transfer, const Kkt *coarse, const Kkt *fine, Real *r,
                       Real *coarse_r) {
  halo_split(fine->node_halo, fine->width, r);
  halo_split(fine->vertex_halo, 2, r + fine->pressures);
  //@ assert alone(fine) ==> same_operands{Pre, Pre, Here}(&transfer->restrict_velocity, r, fine->width);
  sparse_multiply(&transfer->restrict_velocity, 0, fine->width, r, coarse_r);
  //@ assert alone(fine) ==> same_operands{Pre, Pre, Here}(&transfer->restrict_pressure, r + fine->pressures, 2);
  sparse_multiply(&transfer->restrict_pressure, 0, 2, r + fine->pressures,
                  coarse_r + coarse->pressures);
  /*@ assert alone(fine) ==> \forall integer k; 0 <= k < coarse->size ==>
        coarse_r[k] == restricted{Pre}(transfer, coarse, fine, r, k); */
  kkt_add_shared(coarse, coarse_r);
  halo_total(transfer->gather, coarse->size, coarse_r);
  kkt_clear_fixed(coarse, coarse_r);
}
