/** @file
 * The projection smoother at the shared points.
 *
 * A sweep passes over a point whose inverse diagonal is zero, and that is how the shared points are
 * hidden from it. They take Jacobi steps with Chebyshev's weights instead. The seam is thin, so its
 * own equations are well conditioned, and a few such steps do as much as Gauss-Seidel would. */
#include "smoother/parts/seam.h"

#include "mpi/seam_jacobi.h"
#include <math.h>

/** The steps damp the eigenvalues between these multiples of the estimated radius. */
#define LOWEST 0.27
#define HIGHEST 1.05

/** The weights are the reciprocals of the roots of Chebyshev's polynomial of degree `steps`. */
static void take_steps(const Level *level, SeamJacobi *jacobi, const SeamPoints *points, int steps,
                       const Real *b, Real *x) {
  for (int k = 0; k < steps; k++) {
    const double root = (HIGHEST + LOWEST + (HIGHEST - LOWEST) * cos(M_PI * (k + 0.5) / steps)) / 2;
    jacobi(level, 1 / (root * points->radius), b, x);
  }
}

/* The nodes are hidden only from their own sweep: the pushes need their diagonal. The numbers of
 * steps come from measurement: with none before that sweep, small problems take one iteration more. */
void seam_step(const Level *level, SeamStage stage, const Real *b, Real *x) {
  if (!level->kkt.node_halo)
    return;
  const Seam *seam = level->context;
  switch (stage) {
  case SEAM_OPEN:
    seam_agree(level, x);
    break;
  case SEAM_PROJECT:
    seam_merge_pushes(level, x);
    take_steps(level, seam_project_vertices, &seam->vertices, 2, b, x);
    take_steps(level, seam_relax_nodes, &seam->nodes, 1, b, x);
    seam_show(&seam->nodes, 0, level->data);
    break;
  case SEAM_RELAX:
    seam_show(&seam->nodes, 1, level->data);
    take_steps(level, seam_relax_nodes, &seam->nodes, 3, b, x);
    break;
  case SEAM_CLOSE:
    seam_merge_pushes(level, x);
    take_steps(level, seam_project_vertices, &seam->vertices, 1, b, x);
  }
}
