#include "cycle/direct.h"

#include "linalg/vector.h"

// provers: products,patterns

/** Whether the constants on closed pieces are known to be the only null vectors, here and on the
 * finer levels. An outflow may be too narrow to have a free node on this level. */
/*@ requires \valid_read(domain) && \valid_read(domain->has_outflow + (0 .. domain->piece_count - 1));
    assigns \nothing; */
static bool has_plain_null_space(const Domain *domain) {
  /*@ loop invariant 0 <= piece;
      loop assigns piece;
      loop variant domain->piece_count - piece; */
  for (Index piece = 0; piece < domain->piece_count; piece++)
    if (domain->has_outflow[piece])
      return false;
  return domain->exposed_cells == 0;
}

bool direct_build(Pool *pool, const Domain *domain, const Kkt *kkt, const Weights *weights,
                  Direct *direct) {
  const int passes = domain && has_plain_null_space(domain) ? 1 : 3;
  const Selection all = {kkt->size / 2, NULL};
  double *scale = POOL_NEW(pool, double, all.count);
  double *work = POOL_NEW(pool, double, kkt->size);
  if (!work || !factors_build(pool, kkt, weights, all, scale, &direct->lu))
    return false;
  *direct = (Direct){direct->lu, passes, scale, work};
  return true;
}

/** \f$r_\pi \gets r_\pi + \varepsilon x_\pi\f$. */
/*@ requires \valid_read(kkt) && kkt_layout(kkt) && readable(x, kkt->size) && writable(r, kkt->size) && apart(x, r);
    assigns r[kkt->pressures .. kkt->size - 1];
    ensures math: \forall integer k; kkt->pressures <= k < kkt->size ==>
      r[k] == \old(r[k] + scaled(epsilon, x, k)); */
static void add_null_part(const Kkt *kkt, Complex epsilon, const double *x, double *r) {
  /*@ loop invariant kkt->pressures <= k <= kkt->size;
      loop invariant \forall integer i; kkt->pressures <= i < k ==>
        r[i] == \at(r[i] + scaled(epsilon, x, i), Pre);
      loop invariant \forall integer i; k <= i ==> r[i] == \at(r[i], Pre);
      loop assigns k, r[kkt->pressures .. kkt->size - 1];
      loop variant kkt->size - k; */
  for (Size k = kkt->pressures; k < kkt->size; k++)
    r[k] += epsilon.re * x[k] + (k % 2 == 0 ? -epsilon.im * x[k + 1] : epsilon.im * x[k - 1]);
}

/* A part of r along a null vector would come back multiplied by -1 / epsilon. So that part is
 * epsilon times the computed pressure, and a pass that adds it to r takes out all but 1e-7 of it. */
void direct_add_solution(const Direct *direct, const Kkt *kkt, double *r, double *x) {
  /*@ loop invariant 0 <= k <= kkt->size;
      loop invariant has_own_vectors(direct, r, x) ==> \forall integer i; 0 <= i < k ==>
        r[i] == \at(r[i] * direct->scale[i / 2], Pre);
      loop invariant \forall integer i; k <= i ==> r[i] == \at(r[i], Pre);
      loop assigns k, r[0 .. kkt->size - 1];
      loop variant kkt->size - k; */
  for (Size k = 0; k < kkt->size; k++)
    r[k] *= direct->scale[k / 2];
  lu_solve(&direct->lu, r, direct->work);
  /*@ loop invariant 1 <= pass;
      loop invariant has_own_vectors(direct, r, x) && all_zero{Pre}(r, kkt->size) ==>
        all_zero(r, kkt->size) && all_zero(direct->work, kkt->size);
      loop invariant direct->passes <= 1 ==> keeps_all{LoopEntry, Here}(r, kkt->size);
      loop assigns pass, r[kkt->pressures .. kkt->size - 1], direct->work[0 .. kkt->size - 1];
      loop variant direct->passes - pass; */
  for (int pass = 1; pass < direct->passes; pass++) {
    add_null_part(kkt, factors_epsilon(kkt), direct->work, r);
    lu_solve(&direct->lu, r, direct->work);
  }
  /*@ loop invariant 0 <= k <= kkt->size;
      loop invariant has_own_vectors(direct, r, x) ==> \forall integer i; 0 <= i < k ==>
        x[i] == \at(x[i], Pre) + \at(direct->scale[i / 2] * direct->work[i], LoopEntry);
      loop invariant \forall integer i; k <= i ==> x[i] == \at(x[i], LoopEntry);
      loop assigns k, x[0 .. kkt->size - 1];
      loop variant kkt->size - k; */
  for (Size k = 0; k < kkt->size; k++)
    x[k] += direct->scale[k / 2] * direct->work[k];
}
