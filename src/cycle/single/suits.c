/** @file
 * Where single precision is enough, and pays. */
#include "cycle/single/single.h"

#include "cycle/single/rounding.h"

/** Smaller levels stay in the cache in double precision too. */
#define FEWEST_NUMBERS 50000

/** The weights, and beta over them, must lie within this factor of one. A cycle multiplies a few
 * such numbers, and `float` ends near 10^38. */
#define RANGE 1e20

/** Flat cells are ill conditioned. Their patches may hold this share of the nodes. */
#define PATCH_SHARE 0.2

/*@ requires 0 <= count && readable(inverse, count);
    assigns \nothing;
    ensures math: \result <==> \forall integer k; 0 <= k < count && inverse[k] > 0 ==>
      1 <= RANGE * inverse[k] && inverse[k] <= RANGE && beta * inverse[k] <= RANGE; */
static bool is_in_range(Size count, const double *inverse, double beta) {
  /*@ loop invariant 0 <= i <= count;
      loop invariant \forall integer k; 0 <= k < i && inverse[k] > 0 ==>
        1 <= RANGE * inverse[k] && inverse[k] <= RANGE && beta * inverse[k] <= RANGE;
      loop assigns i;
      loop variant count - i; */
  for (Size i = 0; i < count; i++)
    if (inverse[i] > 0 &&
        !(1 <= RANGE * inverse[i] && inverse[i] <= RANGE && beta * inverse[i] <= RANGE))
      return false;
  return true;
}

/*@ requires level_ok(level);
    assigns \nothing; */
static bool level_suits(const Level *level) {
  const Kkt *kkt = &level->kkt;
  return !kkt->node_halo && kkt->beta <= RANGE &&
         is_in_range((Size)kkt->nodes + kkt->vertices, level->weights.inverse, kkt->beta);
}

/*@ requires \valid_read(matrix);
    assigns \nothing; */
static double rounded_bytes(const Sparse *matrix) {
  return (double)sizeof(float) * matrix->entry_count * PADDED(matrix->width);
}

bool single_suits(const Multigrid *multigrid) {
  const Level *top = multigrid_top(multigrid);
  const double bytes = rounded_bytes(&top->kkt.velocity) + rounded_bytes(&top->kkt.masses) +
                       rounded_bytes(&top->kkt.divergence) + rounded_bytes(&top->kkt.gradient);
  return bytes <= SINGLE_COPY_LIMIT && multigrid->options.smoother == &projection_smoother &&
         multigrid->coarsest < multigrid->finest && top->kkt.size >= FEWEST_NUMBERS &&
         (double)top->patches.nodes <= PATCH_SHARE * top->kkt.nodes && level_suits(top) &&
         level_suits(&multigrid->grid[multigrid->coarsest].level);
}
