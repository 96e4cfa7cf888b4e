#include "space/assembly/leap.h"

/** A quotient by the row's degree, with no instruction to divide. */
/*@ requires form_ok(form);
    assigns \nothing;
    ensures \result == (form.row_degree == 1 ? weight : form.row_degree == 2 ? weight / 2 : weight / 4); */
static Index in_elements(Form form, Index weight) {
  return form.row_degree == 1 ? weight : form.row_degree == 2 ? weight / 2 : weight / 4;
}

/*@ requires form_ok(form) && 0 <= weight <= SUBDIVISION_LIMIT;
    assigns \nothing;
    ensures 0 <= \result <= DEGREE_LIMIT * SUBDIVISION_LIMIT; */
static Index anchor_weight(Form form, Index weight) {
  return form.column_degree * in_elements(form, weight);
}

Anchor leap_anchor(Form form, Point row) {
  const Point point = {{anchor_weight(form, row.weight[0]), anchor_weight(form, row.weight[1]),
                        anchor_weight(form, row.weight[2]), 0}};
  const Size t = (Size)point.weight[0] + point.weight[1], u = t + point.weight[2];
  //@ assert 0 <= triangular(u) <= triangular(3 * WEIGHT_LIMIT);
  return (Anchor){lattice_index(form.dim, point), t, u, lattice_lines(u)};
}

/** One weight of the difference from the anchor. The division leaves no remainder. */
/*@ requires form_ok(form) && 0 <= place && -SHIFT_LIMIT <= shift <= SHIFT_LIMIT;
    assigns \nothing;
    ensures -SHIFT_LIMIT <= \result <= SHIFT_LIMIT; */
static Index difference(Form form, int place, Index shift) {
  const int digit = place - form.row_degree * in_elements(form, place);
  //@ assert 0 <= digit < form.row_degree && 0 <= form.column_degree * digit <= DEGREE_LIMIT * digit;
  return in_elements(form, form.column_degree * digit + shift);
}

/** From the first weight of the difference, and its own t and u. */
/*@ requires \abs(first) <= SHIFT_LIMIT && \abs(t) <= 2 * SHIFT_LIMIT && \abs(u) <= 3 * SHIFT_LIMIT;
    assigns \nothing; */
static Leap leap_of_sums(Index first, Index t, Index u) {
  //@ assert 0 <= t * (t + 1) <= 32 * 33;
  //@ assert 0 <= u * (u + 1) <= 48 * 49;
  //@ assert \abs(u * (u + 1) * (u + 2)) <= 48 * 49 * 50;
  return (Leap){(int16_t)(first + lattice_lines(t) + lattice_planes(u)), (int16_t)t,
                (int16_t)lattice_lines(u), (int16_t)u};
}

Leap leap_of_shift(Form form, int place, Point shift) {
  const Point d = {{difference(form, place, shift.weight[0]),
                    difference(form, place / DEGREE_LIMIT, shift.weight[1]),
                    difference(form, place / DEGREE_LIMIT / DEGREE_LIMIT, shift.weight[2]), 0}};
  const Index t = d.weight[0] + d.weight[1], u = form.dim == 3 ? t + d.weight[2] : 0;
  return leap_of_sums(d.weight[0], t, u);
}
