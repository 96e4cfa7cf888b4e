/** @file
 * Setting up the steps of seam.c: the diagonals at the shared points, and the radius of their
 * equations. */
#include "smoother/parts/seam.h"

#include "linalg/vector.h"
#include "mpi/seam_jacobi.h"
#include "smoother/parts/diagonals.h"
#include <math.h>

/** A step with so large a weight multiplies the error by nearly that times the scaled matrix. */
#define POWER_WEIGHT 100.0
enum { POWER_STEPS = 12 };

static double modulus(Complex a) {
  return hypot(a.re, a.im);
}

static SeamPoints take_points(Pool *pool, const Halo *halo, int width, const double *inverse) {
  const SeamPoints points = {halo, width, .inverse = POOL_NEW(pool, double, 2 * (Size)halo->count)};
  for (Size s = 0; points.inverse && s < halo->count; s++)
    for (int c = 0; c < 2; c++)
      points.inverse[2 * s + c] = inverse[2 * (Size)halo->point[s] + c];
  return points;
}

/** Noise at the shared nodes, the same on all sharers, and zero elsewhere. */
static void fill_noise(const Level *level, double *x) {
  const Seam *seam = level->context;
  const Halo *halo = seam->nodes.halo;
  const int width = seam->nodes.width;
  vector_zero(level->kkt.size, x);
  vector_zero((Size)width * halo->count, seam->agreed);
  for (Size s = 0; s < halo->count; s++)
    for (int c = 0; c < width; c++)
      x[(Size)width * halo->point[s] + c] = sqrt(modulus(diagonals_at(seam->nodes.inverse, s))) *
                                            sin(1e3 * sin((double)(width * s + c)));
  seam_merge_pushes(level, x);
}

/** The scaled norm of the halo's sums. */
static double norm_of_sums(const SeamPoints *points) {
  const Halo *halo = points->halo;
  double square = 0;
  for (Size s = 0; s < halo->count; s++)
    for (Size k = points->width * s; halo->owned[s] && k < points->width * (s + 1); k++)
      square += modulus(diagonals_at(points->inverse, s)) * halo->sums[k] * halo->sums[k];
  halo_total(halo, 1, &square);
  return sqrt(square);
}

/** The power method. A matrix scaled by its diagonal has a radius of at least one. */
static void estimate_radius(const Level *level, SeamJacobi *jacobi, const double *zero,
                            SeamPoints *points) {
  fill_noise(level, level->scratch);
  for (int step = 1; step < POWER_STEPS; step++)
    jacobi(level, POWER_WEIGHT, zero, level->scratch);
  const double before = norm_of_sums(points);
  jacobi(level, POWER_WEIGHT, zero, level->scratch);
  const double after = norm_of_sums(points);
  points->radius = before > 0 ? fmax(1, (after / before + 1) / POWER_WEIGHT) : 1;
}

bool seam_prepare(Pool *pool, Level *level) {
  const Kkt *kkt = &level->kkt;
  if (!kkt->node_halo)
    return true;
  double *at_vertices = level->data + 2 * (Size)kkt->nodes;
  Seam *seam = level->context = POOL_NEW(pool, Seam, 1);
  if (!seam)
    return false;
  seam->nodes = take_points(pool, kkt->node_halo, kkt->width, level->data);
  seam->vertices = take_points(pool, kkt->vertex_halo, 2, at_vertices);
  seam->agreed = POOL_NEW(pool, double, (Size)kkt->width * kkt->node_halo->count);
  Pool temporary = {.error = pool->error};
  const double *zero = POOL_NEW(&temporary, double, kkt->size);
  if (!zero)
    return false;
  seam_show(&seam->vertices, 0, at_vertices);
  estimate_radius(level, seam_relax_nodes, zero, &seam->nodes);
  estimate_radius(level, seam_project_vertices, zero, &seam->vertices);
  pool_free(&temporary);
  return pool->error->status == STOKESMG_OK;
}
