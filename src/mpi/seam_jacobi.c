#include "mpi/seam_jacobi.h"

#include "smoother/parts/relax.h"

void seam_show(const SeamPoints *points, double factor, Real *inverse) {
  for (Size s = 0; s < points->halo->count; s++)
    for (int c = 0; c < 2; c++)
      inverse[2 * (Size)points->halo->point[s] + c] = factor * points->inverse[2 * s + c];
}

static Complex inverse_at(const SeamPoints *points, Size s) {
  return (Complex){points->inverse[2 * s], points->inverse[2 * s + 1]};
}

ROW_KERNEL void multiply_at_nodes(const Kkt *kkt, int width, const Real *x) {
  const Halo *halo = kkt->node_halo;
  const int sent = halo_sent_width(width);
  for (Size s = 0; s < halo->count; s++) {
    Velocity product = {{0}};
    kkt_add_gradient_row(kkt, width, halo->point[s], x, &product);
    kkt_add_velocity_row(kkt, width, kkt->beta, halo->point[s], x, &product);
    for (int c = 0; c < sent; c++)
      halo->terms[sent * s + c] = product.of[c];
  }
}

VECTORISED static void find_momentum_terms(const Kkt *kkt, const Real *x) {
  if (kkt->width == 4)
    multiply_at_nodes(kkt, 4, x);
  else
    multiply_at_nodes(kkt, WIDTH_3D, x);
}

void seam_relax_nodes(const Level *level, double weight, const Real *b, Real *x) {
  const Seam *seam = level->context;
  const Halo *halo = seam->nodes.halo;
  const int width = seam->nodes.width;
  const Size stride = level->kkt.width;
  find_momentum_terms(&level->kkt, x);
  halo_sum_terms(halo, width);
  for (Size s = 0; s < halo->count; s++)
    for (int c = 0; c < width; c += 2) {
      const Size at = stride * halo->point[s] + c, k = width * s + c;
      const Complex residual = {b[at] - halo->sums[k], b[at + 1] - halo->sums[k + 1]};
      const Complex change = complex_times(inverse_at(&seam->nodes, s), residual);
      seam->agreed[k] = x[at] += weight * change.re;
      seam->agreed[k + 1] = x[at + 1] += weight * change.im;
    }
}

void seam_agree(const Level *level, const Real *x) {
  const Seam *seam = level->context;
  const Halo *halo = seam->nodes.halo;
  const int width = seam->nodes.width;
  for (Size s = 0; s < halo->count; s++)
    for (int c = 0; c < width; c++)
      seam->agreed[width * s + c] = x[(Size)level->kkt.width * halo->point[s] + c];
}

void seam_merge_pushes(const Level *level, Real *x) {
  const Seam *seam = level->context;
  const Halo *halo = seam->nodes.halo;
  const int width = seam->nodes.width;
  const Size stride = level->kkt.width;
  for (Size s = 0; s < halo->count; s++)
    for (Size k = width * s, at = stride * halo->point[s]; k < width * (s + 1); k++, at++)
      halo->terms[k] = x[at] - seam->agreed[k];
  halo_sum_terms(halo, width);
  for (Size s = 0; s < halo->count; s++)
    for (Size k = width * s, at = stride * halo->point[s]; k < width * (s + 1); k++, at++)
      seam->agreed[k] = x[at] = seam->agreed[k] + halo->sums[k];
}

/** All sharers find the same pressure q, and each pushes with its term of the row. */
ROW_KERNEL void project_at_vertices(const Level *level, int width, double weight, const Real *b,
                                    Real *x) {
  const Seam *seam = level->context;
  const Kkt *kkt = &level->kkt;
  const Halo *halo = seam->vertices.halo;
  for (Size s = 0; s < halo->count; s++) {
    const Complex term = kkt_divergence_row(kkt, width, halo->point[s], x);
    halo->terms[2 * s] = term.re;
    halo->terms[2 * s + 1] = term.im;
  }
  halo_sum_terms(halo, 2);
  for (Size s = 0; s < halo->count; s++) {
    const Size at = kkt->pressures + 2 * (Size)halo->point[s];
    const Complex excess = {weight * (halo->sums[2 * s] - b[at]),
                            weight * (halo->sums[2 * s + 1] - b[at + 1])};
    const Complex q = complex_times(inverse_at(&seam->vertices, s), excess);
    push_from_vertex(kkt, width, level->data, halo->point[s], q, x);
    raise_pressure(level->tau, q, at, x);
  }
}

VECTORISED static void project(const Level *level, double weight, const Real *b, Real *x) {
  if (level->kkt.width == 4)
    project_at_vertices(level, 4, weight, b, x);
  else
    project_at_vertices(level, WIDTH_3D, weight, b, x);
}

void seam_project_vertices(const Level *level, double weight, const Real *b, Real *x) {
  project(level, weight, b, x);
  seam_merge_pushes(level, x);
}
