/** @file
 * The steps that the cycle is proved safe with. A new smoother works without being named here. */
#ifndef SMOOTHER_STEPS_H
#define SMOOTHER_STEPS_H

#include "smoother/parts/diagonals.h"
#include "smoother/smoother.h"

#ifdef __FRAMAC__
#include "verify/smoother/steps.acsl"
#endif

/** The paper's step: \f$d = W^{-1}(b - Zx)\f$ in `scratch`, \f$g = Z^Hd\f$ in `data`, and
 * \f$x \gets x + \tau W^{-1}g\f$. */
/*@ requires can_step(level, b, x) && normal_ready(level);
    assigns VECTOR(level, x), SCRATCH(level), VECTOR(level, level->data);
    ensures math: alone(&level->kkt) ==> \forall integer k; 0 <= k < level->kkt.size ==>
      level->scratch[k] == \old(weighted_defect(level, b, x, k));
    ensures math: alone(&level->kkt) ==> \forall integer k; 0 <= k < level->kkt.size ==>
      level->data[k] == kkt_product(&level->kkt, -level->kkt.beta, level->scratch, k);
    ensures math: \forall integer k; 0 <= k < level->kkt.size ==> x[k] == \old(x[k]) +
      level->tau * inverse_weight(&level->kkt, &level->weights, k) * level->data[k]; */
void normal_step(const Level *level, Direction direction, const Real *b, Real *x);

/** A sweep of the nodes, and two of the vertices. */
/*@ requires can_step(level, b, x) && projection_ready(level);
    assigns VECTOR(level, x), PATCHES_WORK(&level->patches);
    ensures math: is_plain(level) ==> stays{Pre, Post}(level, b, x); */
void projection_step(const Level *level, Direction direction, const Real *b, Real *x);

/** A sweep of all unknowns. */
/*@ requires can_step(level, b, x);
    assigns VECTOR(level, x), SCRATCH(level); */
void lsgs_step(const Level *level, Direction direction, const Real *b, Real *x);

/** A sweep of all patches. */
/*@ requires can_step(level, b, x) && has_inverses(level, 0);
    assigns VECTOR(level, x), SCRATCH(level); */
void vanka_step(const Level *level, Direction direction, const Real *b, Real *x);

/** A Jacobi step on the velocity, and an inexact projection. */
/*@ requires can_step(level, b, x) && has_inverses(level, 1);
    assigns VECTOR(level, x), SCRATCH(level); */
void braess_sarazin_step(const Level *level, Direction direction, const Real *b, Real *x);

/** A trial velocity, the pressure, and the velocity again. */
/*@ requires can_step(level, b, x) && has_inverses(level, 1 + level->kkt.size);
    assigns VECTOR(level, x), SCRATCH(level), level->data[0 .. INT64_MAX]; */
void uzawa_step(const Level *level, Direction direction, const Real *b, Real *x);

#ifdef __FRAMAC__
#include "verify/smoother/dispatch.acsl"
#endif

/** One step of a smoother. This is the only call through `step` that a cycle makes. */
/*@ requires can_step(level, b, x) && is_prepared(smoother, level);
    assigns VECTOR(level, x), SCRATCH(level), level->data[0 .. INT64_MAX];
    ensures math: smoother->step == &projection_step && is_plain(level) ==>
      stays{Pre, Post}(level, b, x); */
static inline void smoother_step(const Smoother *smoother, const Level *level, Direction direction,
                                 const Real *b, Real *x) {
  //@ calls normal_step, projection_step, lsgs_step, vanka_step, braess_sarazin_step, uzawa_step;
  smoother->step(level, direction, b, x);
}

#endif
