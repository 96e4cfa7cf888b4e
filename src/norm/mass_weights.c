#include "norm/mass_weights.h"

#include "linalg/vector.h"

#include <math.h>

/** The h of a mesh with this measure, once the edges of its cells are cut into n. */
/*@ requires is_dimension(dim) && measure > 0 && cells > 0 && n > 0;
    assigns \nothing;
    ensures math: \result == \pow((dim == 2 ? 2 : 6) * measure / cells, 1.0 / dim) / n; */
static double mesh_width(int dim, double measure, Index cells, Index n) {
  return pow(lattice_path_count(dim) * measure / cells, 1.0 / dim) / n;
}

/*@ requires \valid(weights) && beta >= 0 && viscosity > 0 && h > 0;
    assigns weights->velocity_factor, weights->pressure_factor;
    ensures math: weights->velocity_factor == beta + viscosity / (h * h) &&
      weights->pressure_factor == 1 / (weights->velocity_factor * h * h); */
static void set_factors(double beta, double viscosity, double h, MassWeights *weights) {
  weights->velocity_factor = beta + viscosity / (h * h);
  weights->pressure_factor = 1 / (weights->velocity_factor * h * h);
}

bool mass_weights_build(Pool *pool, const Problem *problem, const Family *family, int level,
                        MassWeights *weights) {
  const Mesh *mesh = family->topology->mesh;
  const Index n = family->space[level].vertices.subdivisions;
  const double h = mesh_width(mesh->dim, mesh_measure(mesh), mesh->cell_count, n);
  set_factors(problem_beta(problem), problem->viscosity, h, weights);
  return family_matrix(pool, family, MATRIX_PRESSURE, level, &weights->pressure);
}

void mass_weights_apply(const Kkt *kkt, const MassWeights *weights, const double *x, double *y) {
  sparse_multiply(&kkt->velocity, MASS, kkt->width, x, y);
  sparse_multiply(&weights->pressure, MASS, 2, x + kkt->pressures, y + kkt->pressures);
  vector_scale(kkt->pressures, weights->velocity_factor, y);
  vector_scale(kkt->size - kkt->pressures, weights->pressure_factor, y + kkt->pressures);
  kkt_clear_fixed(kkt, y);
}

/*@ requires size >= 0 && readable(x, size) && readable(y, size);
    assigns \nothing;
    ensures \result == plain_sum(x, y, size); */
static double plain_dot(Size size, const double *x, const double *y) {
  double sum = 0;
  /*@ loop invariant 0 <= k <= size;
      loop invariant sum == plain_sum(x, y, k);
      loop assigns k, sum;
      loop variant size - k; */
  for (Size k = 0; k < size; k++)
    sum += x[k] * y[k];
  return sum;
}

double mass_norm_of_error(const Kkt *kkt, const MassWeights *weights, const double *e,
                          double *work) {
  mass_weights_apply(kkt, weights, e, work);
  return sqrt(fabs(plain_dot(kkt->size, e, work)) / kkt->beta);
}

/** r over the diagonal of `factor` times M in row i, or zero if there is none. */
/*@ requires matrix: sparse_ok(matrix) && matrix->width == 2 && has_diagonal(matrix);
    requires place: 0 <= i < matrix->rows;
    assigns \nothing;
    ensures math: \let diagonal = factor * value_of(matrix, matrix->row[i], 0, MASS);
      equal(\result, diagonal > 0 ? r / diagonal : 0); */
static inline double over_diagonal(const Sparse *matrix, double factor, Index i, double r) {
  const double diagonal = factor * sparse_value(matrix, matrix->row[i], 0, MASS);
  return diagonal > 0 ? r / diagonal : 0;
}

/*@ requires matrix: sparse_ok(matrix) && matrix->width == 2 && has_diagonal(matrix) && point_width(width);
    requires buffers: readable(r, width * matrix->rows) && writable(s, width * matrix->rows);
    assigns s[0 .. width * matrix->rows - 1]; */
static void divide_by_diagonal(const Sparse *matrix, double factor, int width, const double *r,
                               double *s) {
  /*@ loop invariant 0 <= i <= matrix->rows;
      loop assigns i, s[0 .. width * matrix->rows - 1];
      loop variant matrix->rows - i; */
  for (Index i = 0; i < matrix->rows; i++)
    /*@ loop invariant 0 <= c <= width;
        loop assigns c, s[0 .. width * matrix->rows - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++) {
      s[(Size)width * i + c] = over_diagonal(matrix, factor, i, r[(Size)width * i + c]);
      /*@ assert \let diagonal = factor * value_of{LoopCurrent}(matrix, matrix->row[i], 0, MASS);
            equal(s[width * i + c], diagonal > 0 ? \at(r[width * i + c], LoopCurrent) / diagonal : 0); */
    }
}

/** Returns the product of r with its preconditioned form s. */
/*@ requires can_weigh(kkt, weights, r, s);
    assigns s[0 .. kkt->size - 1];
    ensures math: \result == plain_sum(r, s, kkt->size); */
static double precondition(const Kkt *kkt, const MassWeights *weights, const double *r, double *s) {
  divide_by_diagonal(&kkt->velocity, weights->velocity_factor, kkt->width, r, s);
  divide_by_diagonal(&weights->pressure, weights->pressure_factor, 2, r + kkt->pressures,
                     s + kkt->pressures);
  return plain_dot(kkt->size, r, s);
}

/* The steps of conjugate gradients are orthogonal in W, so their energies sum to r' W^-1 r. A mass
 * matrix scaled by its diagonal has a condition number below 18 on any mesh, so each step takes at
 * least 60 % off what is missing, and 40 steps reach rounding. */
double mass_norm_of_residual(const Kkt *kkt, const MassWeights *weights, double *r, double *work) {
  double *direction = work;
  double *image = work + kkt->size;
  double *preconditioned = work + 2 * kkt->size;
  double square = 0;
  double product = precondition(kkt, weights, r, direction);
  /*@ loop invariant 0 <= step <= 40;
      loop assigns step, square, product, r[0 .. kkt->size - 1], work[0 .. 3 * kkt->size - 1];
      loop variant 40 - step; */
  for (int step = 0; step < 40 && product > 0; step++) {
    mass_weights_apply(kkt, weights, direction, image);
    const double energy = plain_dot(kkt->size, direction, image);
    if (!(energy > 0))
      break;
    const double length = product / energy;
    square += product * length;
    //@ assert length == product / energy && square == \at(square, LoopCurrent) + product * length;
    //@ ghost Descent:;
    vector_add(kkt->size, (Complex){-length, 0}, image, r);
    //@ assert \forall integer k; 0 <= k < kkt->size ==> r[k] == \at(r[k] - length * image[k], Descent);
    const double next = precondition(kkt, weights, r, preconditioned);
    //@ ghost Turn:;
    vector_scale(kkt->size, next / product, direction);
    //@ assert \forall integer k; 0 <= k < kkt->size ==> direction[k] == next / product * \at(direction[k], Turn);
    vector_add(kkt->size, (Complex){1, 0}, preconditioned, direction);
    product = next;
    //@ assert product == \at(plain_sum(r, preconditioned, kkt->size), Turn);
  }
  return sqrt(fabs(square) / kkt->beta);
}
