#include "smoother/radius.h"

#include "linalg/tridiagonal.h"
#include "linalg/vector.h"

#include <math.h>

/** Noise at the points of a lattice, with positions measured in units of `length`. */
static void fill_points(const Numbering *points, int width, double length, const double *inverse,
                        double *r) {
  const Position slant = {{12.9 / length, 78.2 / length, 37.7 / length}};
  PARALLEL_FOR(points->count > PARALLEL_ROWS)
  for (Index i = 0; i < points->count; i++) {
    const double phase = position_dot(slant, numbering_position(points, i));
    const double size = inverse[i] > 0 ? sqrt(1 / inverse[i]) : 0;
    for (int c = 0; c < width; c++)
      r[(Size)width * i + c] = size * sin(4375.8 * sin(phase + width + c));
  }
}

void radius_fill_noise(const Level *level, double *r) {
  const Kkt *kkt = &level->kkt;
  double measure = mesh_measure(level->space.topology->mesh);
  halo_total(kkt->node_halo, 1, &measure);
  const double length = kkt->width == 4 ? sqrt(measure) : cbrt(measure);
  fill_points(&level->space.nodes, kkt->width, length, level->weights.inverse, r);
  fill_points(&level->space.vertices, 2, length, level->weights.inverse + kkt->nodes,
              r + kkt->pressures);
}

/** \f$s \gets Z W^{-1} Z^H W^{-1} r\f$: on residuals, and self-adjoint in their inner product. */
static void apply_normal_equations(const Level *level, const double *r, double *s) {
  const Kkt *kkt = &level->kkt;
  vector_copy(kkt->size, r, s);
  weights_divide(kkt, &level->weights, s);
  kkt_apply_adjoint(kkt, s, level->scratch);
  weights_divide(kkt, &level->weights, level->scratch);
  kkt_apply(kkt, level->scratch, s);
}

double radius_of_normal_equations(const Level *level, double *work) {
  const Kkt *kkt = &level->kkt;
  double *previous = work;
  double *current = work + kkt->size;
  double *next = work + 2 * kkt->size;
  Tridiagonal matrix = {0};
  vector_zero(kkt->size, current);
  radius_fill_noise(level, next);
  for (int k = 0; k < TRIDIAGONAL_LIMIT; k++) {
    const double length = sqrt(norm_inner(kkt, &level->weights, next, next).re);
    if (!(length > 1e-8)) // The space is exhausted.
      break;
    vector_copy(kkt->size, current, previous);
    vector_copy(kkt->size, next, current);
    vector_scale(kkt->size, 1 / length, current);
    apply_normal_equations(level, current, next);
    matrix.beside[k] = length;
    matrix.diagonal[k] = norm_inner(kkt, &level->weights, current, next).re;
    matrix.order = k + 1;
    vector_add(kkt->size, (Complex){-matrix.diagonal[k], 0}, current, next);
    vector_add(kkt->size, (Complex){-length, 0}, previous, next);
  }
  return tridiagonal_radius(&matrix);
}
