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
#define PATCH_SHARE (1.0 / 5)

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
  return kkt->beta <= RANGE &&
         is_in_range((Size)kkt->nodes + kkt->vertices, level->weights.inverse, kkt->beta);
}

#define ROUNDED_BYTES(matrix) (4.0 * (matrix)->entry_count * PADDED((matrix)->width))

/*@ requires \valid_read(matrix);
    assigns \nothing;
    ensures math: \result == ROUNDED_BYTES(matrix); */
static double rounded_bytes(const Sparse *matrix) {
  return (double)sizeof(float) * matrix->entry_count * PADDED(matrix->width);
}

/** Whether the copy of a level is small, and few of its nodes lie in patches. */
/*@ requires \valid_read(level);
    assigns \nothing;
    ensures math: \let kkt = &level->kkt; \result <==> level->patches.nodes <= PATCH_SHARE * kkt->nodes &&
      ROUNDED_BYTES(&kkt->velocity) + ROUNDED_BYTES(&kkt->masses) + ROUNDED_BYTES(&kkt->divergence) +
      ROUNDED_BYTES(&kkt->gradient) <= SINGLE_COPY_LIMIT; */
static bool copy_pays(const Level *level) {
  const Kkt *kkt = &level->kkt;
  const double bytes = rounded_bytes(&kkt->velocity) + rounded_bytes(&kkt->masses) +
                       rounded_bytes(&kkt->divergence) + rounded_bytes(&kkt->gradient);
  return bytes <= SINGLE_COPY_LIMIT && (double)level->patches.nodes <= PATCH_SHARE * kkt->nodes;
}

bool single_suits(const Multigrid *multigrid) {
  const Level *top = multigrid_top(multigrid);
  return multigrid->options.smoother == &projection_smoother &&
         multigrid->coarsest < multigrid->finest && top->kkt.size >= FEWEST_NUMBERS &&
         copy_pays(top) && level_suits(top) &&
         level_suits(&multigrid->grid[multigrid->coarsest].level);
}
