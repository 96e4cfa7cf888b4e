/** @file
 * The exact solution is a fixed point of the paper's smoother. */
// provers: folded_products,folded
#include "smoother/steps.h"

#ifdef __FRAMAC__
#include "verify/smoother/zeros.acsl"
#endif

/*@ requires level: can_step(level, b, x) && normal_ready(level) && alone(&level->kkt);
    requires solution: is_solution(&level->kkt, b, x);
    assigns VECTOR(level, x), SCRATCH(level), VECTOR(level, level->data);
    ensures math: \forall integer k; 0 <= k < level->kkt.size ==> x[k] == \old(x[k]); */
void solution_is_fixed(const Level *level, Direction direction, const double *b, double *x) {
  normal_step(level, direction, b, x);
  //@ assert all_zero(level->scratch, level->kkt.size);
  //@ assert is_zero_vector(&level->kkt, level->scratch);
  /*@ assert \forall integer k; 0 <= k < level->kkt.size ==>
        equal(kkt_product(&level->kkt, -level->kkt.beta, level->scratch, k), 0); */
  //@ assert \forall integer k; 0 <= k < level->kkt.size ==> equal(level->data[k], 0);
}
