/** @file
 * The optimality system of one level, as one complex Stokes problem. With
 * \f$\beta=\alpha^{-1/2}\f$, \f$z = u + i\beta\lambda\f$ and \f$\pi = p + i\beta\mu\f$,
 * \f[ Z\begin{pmatrix}z\\\pi\end{pmatrix} =
 * \begin{pmatrix}K + i\beta M & D^T\\ D & 0\end{pmatrix}\begin{pmatrix}z\\\pi\end{pmatrix}. \f]
 *
 * Where control and observation differ, \f$i\beta Mz\f$ becomes
 * \f$i\beta(M_o\,\mathrm{Re}\,z + iM_c\,\mathrm{Im}\,z)\f$, which is linear over the reals only.
 *
 * A vector holds `dim` complex numbers for each node, then one for each vertex. Fixed nodes have
 * their place in it: iterates, right-hand sides and residuals are zero there. */
#ifndef KKT_KKT_H
#define KKT_KKT_H

#include "kkt/problem.h"
#include "linalg/runs.h"
#include "space/family.h"

/** The check of a level costs as much as a few residuals, so large ones go without unless asked. */
enum { CHECKED_NODES = 20000 };

/** The slots of an entry of K and M. */
enum { STIFFNESS, MASS };

/** The matrices of a level, assembled over all nodes, fixed or not. */
typedef struct {
  int width; /**< Doubles at a node: 2 dim. */
  Index nodes, vertices;
  Size pressures; /**< Where the pressures begin in a vector. */
  Size size;      /**< Doubles in a vector. */
  double beta;
  Sparse velocity; /**< K, times the viscosity, and M. */
  Sparse divergence, gradient;
  bool *fixed; /**< For each node, whether its velocity is prescribed. */
  const Halo *node_halo, *vertex_halo;
  /** No rows, or what replaces M: in slot c, the matrix that multiplies number c of each node. So
   * the even slots are M_o and the odd ones M_c. A row is empty or has its diagonal first. */
  Sparse masses;
  /** The runs of free nodes with like rows, and of vertices; NULL if there are none. */
  RunLength *node_run, *vertex_run;
} Kkt;

#ifdef __FRAMAC__
#include "verify/kkt/kkt.acsl"
#endif

/** Whether one M serves control and observation, as in the paper, so that Z is a complex matrix. */
/*@ requires \valid_read(kkt);
    assigns \nothing;
    ensures \result <==> is_complex(kkt); */
static inline bool kkt_is_complex(const Kkt *kkt) {
  return kkt->masses.rows == 0;
}

/** Assembles a level of a problem. */
bool kkt_build(Pool *pool, const Problem *problem, const Family *family, int level, Kkt *kkt);

/** Whether the sizes and the patterns of a level fit together, as the kernels require. */
/*@ requires kkt_allocated(kkt);
    assigns \nothing;
    ensures math: \result <==> kkt_ok(kkt); */
bool kkt_is_valid(const Kkt *kkt);

/** \f$y \gets Zx\f$. */
/*@ requires can_apply(kkt, x, y);
    assigns y[0 .. kkt->size - 1];
    ensures math: alone(kkt) ==> \forall integer k; 0 <= k < kkt->size ==>
      y[k] == \old(kkt_product(kkt, kkt->beta, x, k)); */
void kkt_apply(const Kkt *kkt, const Real *x, Real *y);

/** \f$y \gets Z^H x\f$. A complex Z is symmetric, so this is Z with \f$-\beta\f$. */
/*@ requires can_apply(kkt, x, y);
    assigns y[0 .. kkt->size - 1];
    ensures math: alone(kkt) ==> \forall integer k; 0 <= k < kkt->size ==>
      y[k] == \old(kkt_product(kkt, -kkt->beta, x, k)); */
void kkt_apply_adjoint(const Kkt *kkt, const Real *x, Real *y);

/** \f$r \gets b - Zx\f$. */
/*@ requires can_apply(kkt, x, r) && readable(b, kkt->size) && disjoint(b, kkt->size, r, kkt->size);
    assigns r[0 .. kkt->size - 1];
    ensures math: alone(kkt) ==> \forall integer k; 0 <= k < kkt->size ==>
      r[k] == \old(kkt_defect(kkt, kkt->beta, b, x, k)); */
void kkt_residual(const Kkt *kkt, const Real *b, const Real *x, Real *r);

/** Sets the velocities at the fixed nodes to zero. */
/*@ requires kkt_ok(kkt) && writable(x, kkt->size);
    assigns x[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==>
      x[k] == (is_fixed(kkt, k) ? 0 : \old(x[k])); */
void kkt_clear_fixed(const Kkt *kkt, Real *x);

/** Adds up the terms that the processes hold of a vector. */
/*@ requires kkt_ok(kkt) && writable(x, kkt->size);
    assigns x[0 .. kkt->size - 1];
    ensures alone(kkt) ==> unchanged{Pre, Post}(x, 0, kkt->size); */
void kkt_add_shared(const Kkt *kkt, Real *x);

#endif
