#include "space/curved.h"

CurvedPoint curved_point(int dim, RulePoint rule, Geometry geometry) {
  const Position t0 = geometry.gradient[0], t1 = geometry.gradient[1], zero = position_zero();
  const Position t2 = dim == 3 ? geometry.gradient[2] : zero;
  return (CurvedPoint){
      rule.weight * geometry.volume,
      rule.lambda,
      {t0, position_minus(t1, t0), position_minus(t2, t1), position_minus(zero, t2)}};
}

/** The two integrals of FORM_ENERGY. */
typedef struct {
  double stiffness, mass;
} Energy;

/*@ requires can_integrate(count, point, a, b);
    assigns \nothing;
    ensures math: stiffness: \result.stiffness == stiffness_sum(count, point, a, b);
    ensures math: mass: \result.mass == mass_sum(count, point, a, b); */
static Energy integrate_energy(int count, const CurvedPoint *point, const ShapeSample *a,
                               const ShapeSample *b) {
  double stiffness = 0, mass = 0;
  /*@ loop invariant range: 0 <= q <= count;
      loop invariant stiffness: stiffness == stiffness_sum(q, point, a, b);
      loop invariant mass: mass == mass_sum(q, point, a, b);
      loop assigns q, stiffness, mass;
      loop variant count - q; */
  for (int q = 0; q < count; q++) {
    stiffness += point[q].weight * position_dot(a[q].gradient, b[q].gradient);
    mass += point[q].weight * (a[q].value * b[q].value);
  }
  return (Energy){stiffness, mass};
}

/*@ requires can_integrate(count, point, pressure, velocity);
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == divergence_sum(count, point, pressure, velocity, c)); */
static Position integrate_divergence(int count, const CurvedPoint *point,
                                     const ShapeSample *pressure, const ShapeSample *velocity) {
  Position sum = position_zero();
  /*@ loop invariant range: 0 <= q <= count;
      loop invariant sum: FOR_AXES(c, sum.x[c] == divergence_sum(q, point, pressure, velocity, c));
      loop assigns q, sum;
      loop variant count - q; */
  for (int q = 0; q < count; q++)
    sum = position_plus(sum, point[q].weight * pressure[q].value, velocity[q].gradient);
  return sum;
}

void curved_add_entry(Form form, int count, const CurvedPoint *point, const ShapeSample *row,
                      const ShapeSample *column, double *value) {
  if (form.integrand == FORM_ENERGY) {
    const Energy energy = integrate_energy(count, point, row, column);
    value[0] += energy.stiffness;
    value[1] += energy.mass;
  } else if (form.row_degree == 1) {
    form_add_twice(form.dim, 1, integrate_divergence(count, point, row, column), value);
  } else {
    form_add_twice(form.dim, 1, integrate_divergence(count, point, column, row), value);
  }
}
