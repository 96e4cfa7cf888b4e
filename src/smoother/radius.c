#include "smoother/radius.h"

#include "linalg/tridiagonal.h"
#include "linalg/vector.h"

#include <math.h>

/** Number c of the noise at a point, of size one in the norm that `inverse` weighs. */
/*@ assigns \nothing;
    ensures math: inverse > 0 ==> \result == \sqrt(1 / inverse) * sine(4375.8 * sine(phase + width + c)); */
static inline double noise_at(double phase, int width, int c, double inverse) {
  return inverse > 0 ? sqrt(1 / inverse) * sin(4375.8 * sin(phase + width + c)) : 0;
}

/** Noise at `count` points. Its phase comes from their positions, in units of `length`, or from
 * their numbers if `points` is NULL. */
/*@ requires lattice: points == \null || numbering_ok(points) && points->count == count;
    requires sizes: 0 <= count && point_width(width) && length > 0;
    requires buffers: readable(inverse, count) && writable(r, width * count);
    assigns r[0 .. width * count - 1]; */
static void fill_points(const Numbering *points, Index count, int width, double length,
                        const double *inverse, double *r) {
  const Position slant = {{12.9 / length, 78.2 / length, 37.7 / length}};
  PARALLEL_FOR(count > PARALLEL_ROWS)
  /*@ loop invariant 0 <= i <= count;
      loop assigns i, r[0 .. width * count - 1];
      loop variant count - i; */
  for (Index i = 0; i < count; i++) {
    const double phase =
        points ? position_dot(slant, numbering_position(points, i)) : slant.x[0] * i;
    /*@ loop invariant 0 <= c <= width;
        loop assigns c, r[0 .. width * count - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      r[(Size)width * i + c] = noise_at(phase, width, c, inverse[i]);
  }
}

/** The side of a square or cube as large as the domain. */
/*@ requires mesh_ok(mesh);
    assigns \nothing;
    ensures \result > 0; */
static double typical_length(const Mesh *mesh, const Halo *halo) {
  double measure = mesh_measure(mesh);
  halo_total(halo, 1, &measure);
  return !(measure > 0) ? 1 : mesh->dim == 2 ? sqrt(measure) : cbrt(measure);
}

void radius_fill_noise(const Level *level, double *r) {
  const Kkt *kkt = &level->kkt;
  const Space *space = &level->space;
  const double *inverse = level->weights.inverse;
  const double length = space->topology ? typical_length(space->topology->mesh, kkt->node_halo) : 1;
  fill_points(space->topology ? &space->nodes : NULL, kkt->nodes, kkt->width, length, inverse, r);
  fill_points(space->topology ? &space->vertices : NULL, kkt->vertices, 2, length,
              inverse + kkt->nodes, r + kkt->pressures);
}

/** \f$s \gets Z W^{-1} Z^H W^{-1} r\f$: on residuals, and self-adjoint in their inner product. */
/*@ requires vectors: level_ok(level) && readable(r, level->kkt.size) && is_work(level, s, level->kkt.size);
    requires apart: disjoint(r, level->kkt.size, s, level->kkt.size);
    assigns VECTOR(level, s), SCRATCH(level); */
static void apply_normal_equations(const Level *level, const double *r, double *s) {
  const Kkt *kkt = &level->kkt;
  vector_copy(kkt->size, r, s);
  weights_divide(kkt, &level->weights, s);
  kkt_apply_adjoint(kkt, s, level->scratch);
  weights_divide(kkt, &level->weights, level->scratch);
  kkt_apply(kkt, level->scratch, s);
}

/*@ requires size >= 0 && size % 2 == 0 && readable(x, size) && writable(y, size) && disjoint(x, size, y, size);
    assigns y[0 .. size - 1];
    ensures math: \forall integer k; 0 <= k < size ==> y[k] == \old(y[k] - a * x[k]); */
static void subtract_multiple(Size size, double a, const double *x, double *y) {
  vector_add(size, (Complex){-a, 0}, x, y);
}

/** Moves the three vectors of Lanczos's method on by one, and returns the new diagonal entry.
 * `length` is that of the first vector, the newest. */
/*@ requires level_ok(level) && is_work(level, work, 3 * level->kkt.size) && length > 0;
    assigns work[0 .. 3 * level->kkt.size - 1], SCRATCH(level); */
static double lanczos_step(const Level *level, double length, double *work) {
  const Kkt *kkt = &level->kkt;
  double *next = work;
  double *current = work + kkt->size;
  double *previous = work + 2 * kkt->size;
  vector_copy(kkt->size, current, previous);
  vector_copy(kkt->size, next, current);
  //@ ghost Unscaled:;
  vector_scale(kkt->size, 1 / length, current);
  //@ assert \forall integer k; 0 <= k < kkt->size ==> current[k] == 1 / length * \at(current[k], Unscaled);
  apply_normal_equations(level, current, next);
  const double diagonal = norm_inner(kkt, &level->weights, current, next).re;
  //@ assert alone(kkt) ==> diagonal == inner_re(kkt, &level->weights, current, next);
  //@ ghost Applied:;
  subtract_multiple(kkt->size, diagonal, current, next);
  //@ assert \forall integer k; 0 <= k < kkt->size ==> next[k] == \at(next[k] - diagonal * current[k], Applied);
  //@ ghost Shortened:;
  subtract_multiple(kkt->size, length, previous, next);
  //@ assert \forall integer k; 0 <= k < kkt->size ==> next[k] == \at(next[k] - length * previous[k], Shortened);
  return diagonal;
}

double radius_of_normal_equations(const Level *level, double *work) {
  const Kkt *kkt = &level->kkt;
  Tridiagonal matrix;
  int k = 0;
  radius_fill_noise(level, work);
  vector_zero(kkt->size, work + kkt->size);
  /*@ loop invariant 0 <= k <= TRIDIAGONAL_LIMIT;
      loop invariant \forall integer j; 0 <= j < k ==> matrix.beside[j] > 0;
      loop assigns k, matrix.beside[0 .. TRIDIAGONAL_LIMIT - 1], matrix.diagonal[0 .. TRIDIAGONAL_LIMIT - 1],
        work[0 .. 3 * level->kkt.size - 1], SCRATCH(level);
      loop variant TRIDIAGONAL_LIMIT - k; */
  for (; k < TRIDIAGONAL_LIMIT; k++) {
    const double length = sqrt(fabs(norm_inner(kkt, &level->weights, work, work).re));
    //@ assert alone(kkt) ==> length == \sqrt(\abs(inner_re(kkt, &level->weights, work, work)));
    if (!(length > 1e-8)) // The space is exhausted.
      break;
    matrix.beside[k] = length;
    matrix.diagonal[k] = lanczos_step(level, length, work);
  }
  matrix.order = k;
  return tridiagonal_radius(&matrix);
}
