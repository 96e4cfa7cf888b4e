#include "space/form.h"

#include <math.h>

int form_width(Form form) {
  return form.integrand == FORM_ENERGY ? 2 : form.integrand == FORM_DIVERGENCE ? 2 * form.dim : 1;
}

/** The step of a path along an axis leads from one corner of the element to the next. */
/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT;
    assigns \nothing; */
static Slopes slopes_along(int dim, int path, int axis) {
  Slopes slopes = {{0, 0, 0, 0}};
  /*@ loop invariant 0 <= step <= dim;
      loop assigns step, slopes;
      loop variant dim - step; */
  for (int step = 0; step < dim; step++)
    if (lattice_path_axis(path, step) == axis) {
      slopes.of[step] = -1;
      slopes.of[step + 1] = 1;
    }
  return slopes;
}

/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT && shape_ok(a) && shape_ok(b) && \valid(tensor);
    assigns *tensor; */
static void add_energy(int dim, int path, Shape a, Shape b, Tensor *tensor) {
  tensor->plain += shape_mass(dim, a, b);
  /*@ loop invariant 0 <= s <= dim;
      loop assigns s, tensor->slopes[0 .. 8];
      loop variant dim - s; */
  for (int s = 0; s < dim; s++) {
    const Slopes along = slopes_along(dim, path, s);
    /*@ loop invariant 0 <= t <= dim;
        loop assigns t, tensor->slopes[0 .. 8];
        loop variant dim - t; */
    for (int t = 0; t < dim; t++)
      tensor->slopes[3 * s + t] += shape_stiffness(dim, a, along, b, slopes_along(dim, path, t));
  }
}

/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT && shape_ok(velocity) && \valid(tensor);
    assigns *tensor; */
static void add_divergence(int dim, int path, Shape pressure, Shape velocity, Tensor *tensor) {
  /*@ loop invariant 0 <= s <= dim;
      loop assigns s, tensor->slopes[0 .. 8];
      loop variant dim - s; */
  for (int s = 0; s < dim; s++)
    tensor->slopes[s] += shape_divergence(dim, pressure.i, velocity, slopes_along(dim, path, s));
}

void form_add_element(Form form, int path, Point row, Point column, Tensor *tensor) {
  const bool row_is_finer = form.row_degree > form.column_degree;
  const Shape coarser = shape_of_node(row_is_finer ? column : row);
  const Point finer = row_is_finer ? row : column;
  if (form.integrand == FORM_ENERGY)
    add_energy(form.dim, path, coarser, shape_of_node(finer), tensor);
  else if (form.integrand == FORM_DIVERGENCE)
    add_divergence(form.dim, path, coarser, shape_of_node(finer), tensor);
  else // Elements that share a point agree on the value there: nothing adds up.
    tensor->plain =
        shape_value(coarser, finer, row_is_finer ? form.row_degree : form.column_degree);
}

bool form_vanishes(const Tensor *tensor) {
  double size = fabs(tensor->plain);
  /*@ loop invariant 0 <= k <= 9;
      loop assigns k, size;
      loop variant 9 - k; */
  for (int k = 0; k < 9; k++)
    size += fabs(tensor->slopes[k]);
  return size < 1e-12; // The others are fractions of at least 1/420.
}

/*@ requires \valid_read(geometry) && \valid_read(tensor);
    assigns \nothing; */
static double contract_metric(const Geometry *geometry, const Tensor *tensor) {
  double sum = 0;
  /*@ loop invariant 0 <= k <= 9;
      loop assigns k, sum;
      loop variant 9 - k; */
  for (int k = 0; k < 9; k++)
    sum += geometry->metric[k] * tensor->slopes[k];
  return sum;
}

/*@ requires \valid_read(geometry) && \valid_read(tensor) && 0 <= axis < 3;
    assigns \nothing; */
static double contract_gradient(const Geometry *geometry, const Tensor *tensor, int axis) {
  return geometry->gradient[0].x[axis] * tensor->slopes[0] +
         geometry->gradient[1].x[axis] * tensor->slopes[1] +
         geometry->gradient[2].x[axis] * tensor->slopes[2];
}

/* An element has 1 / n^d of the cell's volume, and each derivative is n times steeper. */
void form_add_entry(Form form, const Tensor *tensor, const Geometry *geometry, Index n,
                    double *value) {
  const double h = 1.0 / n;
  const double volume = geometry->volume * h * h * (form.dim == 3 ? h : 1);
  if (form.integrand == FORM_ENERGY) {
    value[0] += volume * n * n * contract_metric(geometry, tensor);
    value[1] += volume * tensor->plain;
  } else if (form.integrand == FORM_DIVERGENCE) {
    const Position sum = {{contract_gradient(geometry, tensor, 0),
                           contract_gradient(geometry, tensor, 1),
                           contract_gradient(geometry, tensor, 2)}};
    form_add_twice(form.dim, volume * n, sum, value);
  } else {
    value[0] = tensor->plain;
  }
}
