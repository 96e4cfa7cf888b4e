/** @file
 * Solving on the patches. */
#include "smoother/exact/patches.h"

#include "kkt/rows.h"

/** The numbers of a node in the vectors of a patch, which have no padding. */
#define UNPADDED(width) ((width) == 4 ? 4 : 6)

/** Where a point of a patch begins in its vectors, and in those of the level, and its length. */
typedef struct {
  Size local, global;
  int numbers;
} Stretch;

/*@ requires kkt_ok(kkt) && patch_ok(patch, kkt) && 0 <= k < patch->nodes + patch->vertices;
    assigns \nothing;
    ensures math: \result.local == local_start(patch, kkt, k) && \result.global == global_start(patch, kkt, k) &&
      \result.numbers == numbers_at(patch, kkt, k);
    ensures length: 0 <= \result.numbers <= 6;
    ensures in_patch: 0 <= \result.local <= patch->lu.size - \result.numbers;
    ensures in_level: 0 <= \result.global <= kkt->size - \result.numbers; */
static inline Stretch stretch_of(const Patch *patch, const Kkt *kkt, Size k) {
  const int numbers = UNPADDED(kkt->width);
  if (k < patch->nodes)
    return (Stretch){numbers * k, (Size)kkt->width * patch->point[k], numbers};
  return (Stretch){(Size)numbers * patch->nodes + 2 * (k - patch->nodes),
                   kkt->pressures + 2 * (Size)patch->point[k], 2};
}

/** Zx at a point of a patch. */
/*@ requires level: can_read_row(kkt, width, x) && patch_ok(patch, kkt);
    requires place: 0 <= k < patch->nodes + patch->vertices;
    assigns \nothing;
    ensures math: \forall integer c; 0 <= c < \old(numbers_at(patch, kkt, k)) ==>
      \result.of[c] == product_of{Pre}(patch, kkt, x, k, c); */
ROW_KERNEL Velocity product_at(const Patch *patch, const Kkt *kkt, int width, Size k,
                               const Real *x) {
  Velocity product = {{0}};
  if (k >= patch->nodes) {
    const Complex divergence = kkt_divergence_row(kkt, width, patch->point[k], x);
    return velocity_all(divergence.re, divergence.im);
  }
  kkt_add_gradient_row(kkt, width, patch->point[k], x, &product);
  //@ assert same_system{Pre, Pre, Here}(kkt, x);
  kkt_add_velocity_row(kkt, width, kkt->beta, patch->point[k], x, &product);
  return product;
}

/** The defect of one equation, scaled. */
/*@ assigns \nothing;
    ensures math: \result == scale * (b - product); */
ROW_KERNEL double scaled_defect(double scale, Real b, Real product) {
  return scale * (b - product);
}

/** \f$W^{-1/2}(b - Zx)\f$ at a point of a patch. */
/*@ requires can_solve_patch(patch, kkt, b, x) && 0 <= k < patch->nodes + patch->vertices;
    assigns patch->residual[0 .. INT64_MAX];
    ensures math: GATHERED(\old(numbers_at(patch, kkt, k)), \old(product_of(patch, kkt, x, k, d))); */
VECTORISED static void gather_residual(const Patch *patch, const Kkt *kkt, Size k, const Real *b,
                                       const Real *x) {
  const Velocity product =
      kkt->width == 4 ? product_at(patch, kkt, 4, k, x) : product_at(patch, kkt, WIDTH_3D, k, x);
  const Stretch at = stretch_of(patch, kkt, k);
  /*@ loop invariant 0 <= c <= at.numbers;
      loop invariant GATHERED(c, product.of[d]);
      loop assigns c, patch->residual[at.local .. at.local + at.numbers - 1];
      loop variant at.numbers - c; */
  for (int c = 0; c < at.numbers; c++)
    patch->residual[at.local + c] =
        scaled_defect(patch->scale[(at.local + c) / 2], b[at.global + c], product.of[c]);
}

/** Adds the damped solution at one point of a patch to x. */
/*@ requires patch: \valid_read(patch) && 0 <= at.local <= 8 * (integer)INDEX_LIMIT && 0 <= at.numbers <= 6;
    requires solution: readable(patch->change, at.local + at.numbers) &&
      readable(patch->scale, (at.local + at.numbers + 1) / 2);
    requires level: 0 <= at.global <= 8 * (integer)INDEX_LIMIT && writable(x, at.global + at.numbers);
    assigns x[at.global .. at.global + at.numbers - 1];
    ensures math: CHANGED(at.numbers); */
static void add_change(const Patch *patch, Stretch at, Real *x) {
  /*@ loop invariant 0 <= c <= at.numbers && CHANGED(c);
      loop assigns c, x[at.global .. at.global + at.numbers - 1];
      loop variant at.numbers - c; */
  for (int c = 0; c < at.numbers; c++)
    x[at.global + c] +=
        (Real)(PATCH_DAMPING * patch->scale[(at.local + c) / 2] * patch->change[at.local + c]);
}

/*@ requires can_solve_patch(patch, kkt, b, x);
    assigns x[0 .. kkt->size - 1], PATCH_WORK(patch); */
static void solve_patch(const Patch *patch, const Kkt *kkt, const Real *b, Real *x) {
  const Size points = (Size)patch->nodes + patch->vertices;
  /*@ loop invariant 0 <= k <= points;
      loop assigns k, patch->residual[0 .. INT64_MAX];
      loop variant points - k; */
  for (Size k = 0; k < points; k++)
    gather_residual(patch, kkt, k, b, x);
  lu_solve(&patch->lu, patch->residual, patch->change);
  /*@ loop invariant 0 <= k <= points;
      loop assigns k, x[0 .. kkt->size - 1];
      loop variant points - k; */
  for (Size k = 0; k < points; k++)
    add_change(patch, stretch_of(patch, kkt, k), x);
}

void patches_solve(const Patches *patches, const Kkt *kkt, bool forward, const Real *b, Real *x) {
  if (patches->count == 0)
    return;
  /*@ loop invariant 0 <= k <= PATCH_COLOURS;
      loop assigns k, x[0 .. kkt->size - 1], PATCHES_WORK(patches);
      loop variant PATCH_COLOURS - k; */
  for (int k = 0; k < PATCH_COLOURS; k++) {
    const int colour = forward ? k : PATCH_COLOURS - 1 - k;
    const Index begin = patches->start[colour], end = patches->start[colour + 1];
    PARALLEL_TASKS(end - begin > 1 && colour < PATCH_COLOURS - 1)
    /*@ loop invariant begin <= i;
        loop assigns i, x[0 .. kkt->size - 1], PATCHES_WORK(patches);
        loop variant end - i; */
    for (Index i = begin; i < end; i++)
      solve_patch(&patches->patch[i], kkt, b, x);
  }
}
