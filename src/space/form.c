#include "space/form.h"

#include <math.h>

int form_width(Form form) {
  return form.integrand == FORM_ENERGY ? 2 : form.integrand == FORM_DIVERGENCE ? 2 * form.dim : 1;
}

/** The step of a path along an axis leads from one corner of the element to the next. */
/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT && 0 <= m < 4;
    assigns \nothing;
    ensures math: equal(\result, kuhn_slope(dim, path, axis, m)); */
static double slope_of(int dim, int path, int axis, int m) {
  if (m < dim && lattice_path_axis(path, m) == axis)
    return -1;
  return 0 < m && m <= dim && lattice_path_axis(path, m - 1) == axis ? 1 : 0;
}

/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT;
    assigns \nothing;
    ensures math: \forall Shape f, integer m; shape_ok(f) ==>
      slope_at(f, \result, m) == kuhn_derivative(dim, path, axis, f, m); */
static Slopes slopes_along(int dim, int path, int axis) {
  const Slopes slopes = {{slope_of(dim, path, axis, 0), slope_of(dim, path, axis, 1),
                          slope_of(dim, path, axis, 2), slope_of(dim, path, axis, 3)}};
  //@ assert \forall integer i; 0 <= i < 4 ==> slopes.of[i] == kuhn_slope(dim, path, axis, i);
  return slopes;
}

/*@ requires element: is_dimension(dim) && 0 <= path < PATH_LIMIT;
    requires shapes: shape_ok(a) && shape_ok(b);
    assigns \nothing;
    ensures math: \result == kuhn_stiffness(dim, path, a, s, b, t); */
static double stiffness_along(int dim, int path, Shape a, int s, Shape b, int t) {
  if (s >= dim || t >= dim)
    return 0;
  return shape_stiffness(dim, a, slopes_along(dim, path, s), b, slopes_along(dim, path, t));
}

/*@ requires element: is_dimension(dim) && 0 <= path < PATH_LIMIT;
    requires shapes: shape_ok(a) && shape_ok(b);
    assigns \nothing;
    ensures math: gains_energy(tensor, \result, dim, path, a, b); */
static Tensor add_energy(int dim, int path, Shape a, Shape b, Tensor tensor) {
  Tensor sum = tensor;
  sum.plain += shape_mass(dim, a, b);
  /*@ loop invariant range: 0 <= k <= 9;
      loop invariant done: \forall integer m; 0 <= m < k ==>
        sum.slopes[m] == tensor.slopes[m] + kuhn_stiffness(dim, path, a, m / 3, b, m % 3);
      loop assigns k, sum.slopes[0 .. 8];
      loop variant 9 - k; */
  for (int k = 0; k < 9; k++)
    sum.slopes[k] = tensor.slopes[k] + stiffness_along(dim, path, a, k / 3, b, k % 3);
  return sum;
}

/*@ requires element: is_dimension(dim) && 0 <= path < PATH_LIMIT;
    requires shape: shape_ok(velocity);
    assigns \nothing;
    ensures math: \result == kuhn_divergence(dim, path, m, velocity, s); */
static double divergence_along(int dim, int path, int m, Shape velocity, int s) {
  return shape_divergence(dim, m, velocity, slopes_along(dim, path, s));
}

/*@ requires element: is_dimension(dim) && 0 <= path < PATH_LIMIT;
    requires shape: shape_ok(velocity);
    assigns \nothing;
    ensures math: gains_divergence(tensor, \result, dim, path, pressure, velocity); */
static Tensor add_divergence(int dim, int path, Shape pressure, Shape velocity, Tensor tensor) {
  Tensor sum = tensor;
  /*@ loop invariant range: 0 <= s <= dim;
      loop invariant done: \forall integer m; 0 <= m < s ==>
        sum.slopes[m] == tensor.slopes[m] + kuhn_divergence(dim, path, pressure.i, velocity, m);
      loop assigns s, sum.slopes[0 .. 2];
      loop variant dim - s; */
  for (int s = 0; s < dim; s++)
    sum.slopes[s] = tensor.slopes[s] + divergence_along(dim, path, pressure.i, velocity, s);
  return sum;
}

void form_add_element(Form form, int path, Point row, Point column, Tensor *tensor) {
  const bool row_is_finer = form.row_degree > form.column_degree;
  const Shape coarser = shape_of_node(row_is_finer ? column : row);
  const Point finer = row_is_finer ? row : column;
  const Shape other = shape_of_node(finer);
  const Tensor before = *tensor;
  Tensor sum = before;
  if (form.integrand == FORM_ENERGY)
    sum = add_energy(form.dim, path, coarser, other, before);
  else if (form.integrand == FORM_DIVERGENCE)
    sum = add_divergence(form.dim, path, coarser, other, before);
  else // Elements that share a point agree on the value there: nothing adds up.
    sum.plain = shape_value(coarser, finer, row_is_finer ? form.row_degree : form.column_degree);
  *tensor = sum;
}

bool form_vanishes(const Tensor *tensor) {
  /*@ loop invariant range: 0 <= k <= 9;
      loop invariant small: \forall integer m; 0 <= m < k ==> \abs(tensor->slopes[m]) < TENSOR_ROUNDING;
      loop assigns k;
      loop variant 9 - k; */
  for (int k = 0; k < 9; k++)
    if (!(fabs(tensor->slopes[k]) < TENSOR_ROUNDING))
      return false;
  return fabs(tensor->plain) < TENSOR_ROUNDING;
}

/*@ requires \valid_read(geometry) && \valid_read(tensor);
    assigns \nothing;
    ensures math: \result == metric_sum(*geometry, *tensor); */
static double contract_metric(const Geometry *geometry, const Tensor *tensor) {
  return geometry->metric[0] * tensor->slopes[0] + geometry->metric[1] * tensor->slopes[1] +
         geometry->metric[2] * tensor->slopes[2] + geometry->metric[3] * tensor->slopes[3] +
         geometry->metric[4] * tensor->slopes[4] + geometry->metric[5] * tensor->slopes[5] +
         geometry->metric[6] * tensor->slopes[6] + geometry->metric[7] * tensor->slopes[7] +
         geometry->metric[8] * tensor->slopes[8];
}

/*@ requires \valid_read(geometry) && \valid_read(tensor);
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == gradient_sum(*geometry, *tensor, c)); */
static Position contract_gradient(const Geometry *geometry, const Tensor *tensor) {
  Position sum = position_times(tensor->slopes[0], geometry->gradient[0]);
  sum = position_plus(sum, tensor->slopes[1], geometry->gradient[1]);
  return position_plus(sum, tensor->slopes[2], geometry->gradient[2]);
}

/* An element has 1 / n^d of the cell's volume, and each derivative is n times steeper. */
void form_add_entry(Form form, const Tensor *tensor, const Geometry *geometry, Index n,
                    double *value) {
  const double h = 1.0 / n, plain = tensor->plain;
  const double volume = geometry->volume * h * h * (form.dim == 3 ? h : 1);
  if (form.integrand == FORM_ENERGY) {
    value[0] += volume * n * n * contract_metric(geometry, tensor);
    value[1] += volume * plain;
  } else if (form.integrand == FORM_DIVERGENCE) {
    form_add_twice(form.dim, volume * n, contract_gradient(geometry, tensor), value);
  } else {
    value[0] = plain;
  }
}
