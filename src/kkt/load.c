#include "kkt/load.h"

#include "linalg/vector.h"

/** Puts \f$\beta u_D\f$ into the imaginary parts of `force`. */
/*@ requires count: 0 <= count <= 3 * (integer)INDEX_LIMIT;
    requires buffers: readable(target, count) && writable(force, 2 * count) && apart(target, force);
    assigns force[0 .. 2 * count - 1];
    ensures math: \forall integer k; 0 <= k < 2 * count ==>
      force[k] == \old(k % 2 == 0 ? force[k] : beta * target[k / 2]); */
static void insert_target(Size count, double beta, const double *target, double *force) {
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; 0 <= k < 2 * count ==> force[k] ==
        (k % 2 == 0 || k >= 2 * i ? \at(force[k], Pre) : beta * \at(target[k / 2], Pre));
      loop assigns i, force[0 .. 2 * count - 1];
      loop variant count - i; */
  for (Size i = 0; i < count; i++)
    force[2 * i + 1] = beta * target[i];
}

/** Copies the imaginary parts of x to y. */
/*@ requires count: 0 <= count <= 3 * (integer)INDEX_LIMIT;
    requires buffers: readable(x, 2 * count) && writable(y, 2 * count) && apart(x, y);
    assigns y[0 .. 2 * count - 1];
    ensures math: \forall integer k; 0 <= k < 2 * count ==> y[k] == \old(k % 2 == 0 ? y[k] : x[k]); */
static void copy_imaginary(Size count, const double *x, double *y) {
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; 0 <= k < 2 * count ==>
        y[k] == (k % 2 == 0 || k >= 2 * i ? \at(y[k], Pre) : \at(x[k], Pre));
      loop assigns i, y[0 .. 2 * count - 1];
      loop variant count - i; */
  for (Size i = 0; i < count; i++)
    y[2 * i + 1] = x[2 * i + 1];
}

/** M times the real parts of a force, and \f$M_o\f$ times its imaginary parts. */
/*@ requires can_integrate(kkt, force, b, work);
    assigns b[0 .. kkt->pressures - 1], work[0 .. kkt->pressures - 1];
    ensures math: \forall integer k; 0 <= k < kkt->pressures ==>
      b[k] == \old(integral_of(kkt, force, k)); */
static void multiply_by_masses(const Kkt *kkt, const double *force, double *b, double *work) {
  sparse_multiply(&kkt->velocity, MASS, kkt->width, force, b);
  if (kkt_is_complex(kkt))
    return;
  //@ assert same_operands{Pre, Pre, Here}(&kkt->masses, force, kkt->width);
  sparse_multiply(&kkt->masses, 0, kkt->width, force, work);
  /*@ assert \forall integer k; 0 <= k < kkt->pressures ==>
        work[k] == sparse_product{Pre, Pre}(&kkt->masses, 0, kkt->width, force, k) &&
        b[k] == sparse_product{Pre, Pre}(&kkt->velocity, MASS, kkt->width, force, k); */
  copy_imaginary(kkt->pressures / 2, work, b);
}

/** From the force \f$g + i\beta u_D\f$, \f$b \gets (Mg + i\beta M_o u_D, 0)\f$. */
/*@ requires can_integrate(kkt, force, b, work);
    assigns b[0 .. kkt->size - 1], work[0 .. kkt->size - 1];
    ensures math: alone(kkt) ==> \forall integer k; 0 <= k < kkt->pressures ==>
      b[k] == (is_fixed(kkt, k) ? 0 : \old(integral_of(kkt, force, k)));
    ensures math: \forall integer k; kkt->pressures <= k < kkt->size ==> equal(b[k], 0); */
static void integrate_force(const Kkt *kkt, const double *force, double *b, double *work) {
  vector_zero(kkt->size, b);
  //@ assert same_system{Pre, Pre, Here}(kkt, force);
  /*@ assert \forall integer k; 0 <= k < kkt->pressures ==>
        integral_of(kkt, force, k) == \at(integral_of(kkt, force, k), Pre); */
  multiply_by_masses(kkt, force, b, work);
  halo_add(kkt->node_halo, kkt->width, b);
  kkt_clear_fixed(kkt, b);
}

/** \f$b \gets b - Zx\f$, which moves the boundary values x to the right-hand side. */
/*@ requires can_integrate(kkt, x, b, work);
    assigns b[0 .. kkt->size - 1], work[0 .. kkt->size - 1];
    ensures math: alone(kkt) ==> \forall integer k; 0 <= k < kkt->size ==>
      b[k] == \old(kkt_defect(kkt, kkt->beta, b, x, k)); */
static void lift(const Kkt *kkt, const double *x, double *b, double *work) {
  kkt_residual(kkt, b, x, work);
  vector_copy(kkt->size, work, b);
}

bool load_build(Error *error, const Problem *problem, const Numbering *nodes, const Kkt *kkt,
                const double *target, double *b, double *work, double *more_work) {
  vector_zero(kkt->size, work);
  if (!load_interpolate(error, &problem->source, nodes, 2, work))
    return false;
  insert_target(kkt->pressures / 2, kkt->beta, target, work);
  integrate_force(kkt, work, b, more_work);
  if (problem->velocity_count == 0)
    return true;
  vector_zero(kkt->size, work);
  if (!load_boundary(error, problem, nodes, work))
    return false;
  lift(kkt, work, b, more_work);
  return true;
}
