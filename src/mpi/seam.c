/** @file
 * The projection smoother at the shared points.
 *
 * A sweep passes over a point whose inverse diagonal is zero, and that is how the shared points are
 * hidden from it. They take Jacobi steps with Chebyshev's weights instead. The seam is thin, so its
 * own equations are well conditioned, and a few such steps do as much as Gauss-Seidel would. */
#include "smoother/parts/seam.h"

#include "linalg/vector.h"
#include "mpi/seam_jacobi.h"
#include "smoother/parts/diagonals.h"
#include <math.h>

/** The steps damp the eigenvalues between these multiples of the estimated radius. */
#define LOWEST 0.27
#define HIGHEST 1.05

/** A step with so large a weight multiplies the error by nearly that times the scaled matrix. */
#define POWER_WEIGHT 100.0
enum { POWER_STEPS = 12 };

static double modulus(Complex a) {
  return hypot(a.re, a.im);
}

/** Writes the points' inverse diagonal, times `factor`, to where the sweeps read it. */
static void show_to_sweeps(const SeamPoints *points, double factor, double *inverse) {
  for (Size s = 0; s < points->halo->count; s++)
    for (int c = 0; c < 2; c++)
      inverse[2 * (Size)points->halo->point[s] + c] = factor * points->inverse[2 * s + c];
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
  show_to_sweeps(&seam->vertices, 0, at_vertices);
  estimate_radius(level, seam_relax_nodes, zero, &seam->nodes);
  estimate_radius(level, seam_project_vertices, zero, &seam->vertices);
  pool_free(&temporary);
  return pool->error->status == STOKESMG_OK;
}

/** The weights are the reciprocals of the roots of Chebyshev's polynomial of degree `steps`. */
static void take_steps(const Level *level, SeamJacobi *jacobi, const SeamPoints *points, int steps,
                       const double *b, double *x) {
  for (int k = 0; k < steps; k++) {
    const double root = (HIGHEST + LOWEST + (HIGHEST - LOWEST) * cos(M_PI * (k + 0.5) / steps)) / 2;
    jacobi(level, 1 / (root * points->radius), b, x);
  }
}

/* The nodes are hidden only from their own sweep: the pushes need their diagonal. The numbers of
 * steps come from measurement. With only 2 after the sweep of the nodes, 2 between the others and
 * none elsewhere, small problems took up to one and a half iterations more than on one process. */
void seam_step(const Level *level, SeamStage stage, const double *b, double *x) {
  if (!level->kkt.node_halo)
    return;
  const Seam *seam = level->context;
  switch (stage) {
  case SEAM_OPEN:
    take_steps(level, seam_relax_nodes, &seam->nodes, 1, b, x);
    show_to_sweeps(&seam->nodes, 0, level->data);
    break;
  case SEAM_RELAX:
    show_to_sweeps(&seam->nodes, 1, level->data);
    take_steps(level, seam_relax_nodes, &seam->nodes, 3, b, x);
    break;
  case SEAM_PROJECT:
  case SEAM_CLOSE:
    seam_merge_pushes(level, x);
    take_steps(level, seam_project_vertices, &seam->vertices, stage == SEAM_PROJECT ? 2 : 1, b, x);
  }
}
