/** @file
 * Rounding a hierarchy, and the vectors that enter and leave it. */
#include "cycle/single/copy.h"

#include "base/slab.h"
#include "cycle/single/rounding.h"

#include <stddef.h>
#include <string.h>

/** Replaces an array of the source by a rounded one. */
static void round_array(Pool *pool, Size count, int width, float **array) {
  const double *wide = (const void *)*array;
  *array = POOL_NEW(pool, float, count *PADDED(width));
  if (*array)
    rounding_narrow(count, width, 1, wide, *array);
}

static void round_matrix(Pool *pool, Sparse *matrix) {
  round_array(pool, matrix->entry_count, matrix->width, &matrix->value);
  matrix->width = PADDED(matrix->width);
}

static Size point_count(const Kkt *kkt) {
  return (Size)kkt->nodes + kkt->vertices;
}

/** Rounds the inverse diagonals, and frees the memory of the doubles. Few solves need them again. */
static void take_inverses(Pool *pool, Level *level) {
  void *wide = level->data;
  const Size count = 2 * point_count(&level->kkt);
  const int factors = diagonals_factors(&level->kkt);
  round_array(pool, count, factors, &level->data);
  slab_discard(wide, sizeof(double) * (size_t)(count * factors));
}

static void round_grid(Pool *pool, bool is_smoothed, Grid *grid) {
  Kkt *kkt = &grid->level.kkt;
  Sparse *matrices[] = {&kkt->velocity,
                        &kkt->divergence,
                        &kkt->gradient,
                        &kkt->masses,
                        &grid->transfer.embed_velocity,
                        &grid->transfer.embed_pressure,
                        &grid->transfer.restrict_velocity,
                        &grid->transfer.restrict_pressure};
  for (size_t k = 0; k < sizeof matrices / sizeof(Sparse *); k++)
    round_matrix(pool, matrices[k]);
  if (is_smoothed)
    take_inverses(pool, &grid->level);
  kkt->width = PADDED(kkt->width);
  kkt->pressures = (Size)kkt->width * kkt->nodes;
  kkt->size = kkt->pressures + 2 * (Size)kkt->vertices;
}

/* The floats of a vector fit in the doubles of one, and in 2D those of two. So the levels keep the
 * source's `scratch`, and on the finest x goes behind it if there is room. */
Single *single_new(Pool *pool, const Multigrid *multigrid) {
  const Size coarsest_size = multigrid->grid[multigrid->coarsest].level.kkt.size;
  Single *single = POOL_NEW(pool, Single, 1);
  if (!single)
    return NULL;
  Multigrid *copy = memcpy(&single->multigrid, multigrid, sizeof *copy);
  single->source = multigrid;
  single->smoother.step = projection_step;
  copy->options.smoother = &single->smoother;
  // Rounding leaves a net flux in the residual, which one pass would magnify.
  copy->direct.passes = copy->direct.passes > 1 ? copy->direct.passes : 2;
  for (int k = copy->coarsest; k <= copy->finest; k++)
    round_grid(pool, k > copy->coarsest, &copy->grid[k]);
  const Level *top = multigrid_top(copy);
  single->x =
      top->kkt.width == 4 ? top->scratch + top->kkt.size : POOL_NEW(pool, float, top->kkt.size);
  single->is_given_back = POOL_NEW(pool, bool, 1);
  single->defect = POOL_NEW(pool, double, coarsest_size);
  single->correction = POOL_NEW(pool, double, coarsest_size);
  return single->correction ? single : NULL;
}

void single_give_back(const Single *single) {
  if (!single || *single->is_given_back)
    return;
  for (int k = single->source->coarsest + 1; k <= single->source->finest; k++) {
    const Level *level = &single->source->grid[k].level;
    rounding_widen(2 * point_count(&level->kkt), diagonals_factors(&level->kkt), 1,
                   single->multigrid.grid[k].level.data, (void *)level->data);
  }
  *single->is_given_back = true;
}

/** `kkt` is a level of the source. */
static void narrow_vector(const Kkt *kkt, double scale, const double *wide, float *narrow) {
  rounding_narrow(kkt->nodes, kkt->width, scale, wide, narrow);
  rounding_narrow(kkt->vertices, 2, scale, wide + kkt->pressures,
                  narrow + (Size)PADDED(kkt->width) * kkt->nodes);
}

static void widen_vector(const Kkt *kkt, double scale, const float *narrow, double *wide) {
  rounding_widen(kkt->nodes, kkt->width, scale, narrow, wide);
  rounding_widen(kkt->vertices, 2, scale, narrow + (Size)PADDED(kkt->width) * kkt->nodes,
                 wide + kkt->pressures);
}

void single_add_solution(const Direct *direct, const float *r, float *x) {
  const Single *single = (const void *)((const char *)direct - offsetof(Single, multigrid.direct));
  const Kkt *kkt = &single->source->grid[single->source->coarsest].level.kkt;
  widen_vector(kkt, 1, r, single->defect);
  widen_vector(kkt, 1, x, single->correction);
  direct_add_solution(direct, kkt, single->defect, single->correction);
  narrow_vector(kkt, 1, single->correction, x);
}

/* Until the result is there, e holds the rounded residual. */
void single_cycle(const Single *single, bool full, double norm, const double *r, double *e) {
  const Kkt *kkt = &multigrid_top(single->source)->kkt;
  float *b = (void *)e;
  narrow_vector(kkt, 1 / norm, r, b);
  single_run(single, full, b);
  widen_vector(kkt, norm, single->x, e);
}
