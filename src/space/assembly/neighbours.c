#include "space/assembly/neighbours.h"

/** From the first corner of an element to one of its points, in the weights of the cell. The step
 * along axis a moves weight from vertex a + 1 to vertex a. */
/*@ requires is_dimension(dim) && 0 <= path < 6 && point_within(node, 4);
    assigns \nothing;
    ensures weights_between(\result, -36, 36); */
static Point displacement(int dim, int path, Point node) {
  Point shift = {{0, 0, 0, 0}};
  Index beyond = 0;
  /*@ loop invariant 0 <= left <= dim && 0 <= beyond <= 4 * (dim - left);
      loop invariant weights_between(shift, -12 * (dim - left), 12 * (dim - left));
      loop assigns left, beyond, shift;
      loop variant left; */
  for (int left = dim; left > 0; left--) {
    const int axis = lattice_path_axis(path, left - 1);
    beyond += node.weight[left];
    shift.weight[axis] += beyond;
    shift.weight[axis + 1] -= beyond;
  }
  return shift;
}

/*@ requires form_ok(form) && -36 <= from <= 36 && -36 <= to <= 36;
    assigns \nothing; */
static Index scaled_difference(Form form, Index from, Index to) {
  return form.row_degree * to - form.column_degree * from;
}

Point survey_shift(Form form, int path, Point row, Point column) {
  const Point from = displacement(form.dim, path, row);
  const Point to = displacement(form.dim, path, column);
  Point shift = {{0, 0, 0, 0}};
  /*@ loop invariant 0 <= i <= 4;
      loop assigns i, shift;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    shift.weight[i] = scaled_difference(form, from.weight[i], to.weight[i]);
  return shift;
}

/*@ requires survey_ok(survey) && 0 <= path < 6 && point_within(node, 4) && 0 <= corner < 4;
    assigns \nothing; */
static bool weight_falls(const Survey *survey, int path, Point node, int corner) {
  /*@ loop invariant 0 <= c <= POINT_LIMIT;
      loop assigns c;
      loop variant POINT_LIMIT - c; */
  for (int c = 0; c < survey->column_count; c++)
    if (survey_shift(survey->form, path, node, survey->column[c]).weight[corner] < 0)
      return true;
  return false;
}

/*@ requires survey_ok(survey) && 0 <= path < 6 && point_within(node, 4);
    assigns \nothing;
    ensures sight_ok(\result); */
static Sight sight_from(const Survey *survey, int path, Point node) {
  const Form form = survey->form;
  const int place = stencil_kind(form, displacement(form.dim, path, node)) / SUPPORTS;
  int support = 0;
  /*@ loop invariant 0 <= i <= 4 && 0 <= support < Bit(i);
      loop assigns i, support;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    if (weight_falls(survey, path, node, i))
      support += support_of_corner(i);
  return (Sight){path, node, place, support};
}

/*@ requires survey_ok(survey) && \valid(survey) && survey->sight_count < SIGHT_LIMIT;
    requires sight_ok(sight);
    assigns survey->sight_count, survey->sight[0 .. SIGHT_LIMIT - 1];
    ensures survey_ok(survey) && survey->sight_count == \old(survey->sight_count) + 1; */
static void add_sight(Survey *survey, Sight sight) {
  const int s = survey->sight_count;
  survey->sight[s] = sight;
  survey->sight_count = s + 1;
}

/** Adds the sights of one row point, from the elements of all paths. */
/*@ requires survey_ok(survey) && \valid(survey) && survey->sight_count <= SIGHT_LIMIT - 6;
    requires point_within(node, 4);
    assigns survey->sight_count, survey->sight[0 .. SIGHT_LIMIT - 1];
    ensures survey_ok(survey) && survey->sight_count <= \old(survey->sight_count) + 6; */
static void add_sights(Survey *survey, Point node) {
  const int paths = lattice_path_count(survey->form.dim);
  /*@ loop invariant 0 <= path <= paths && survey_ok(survey);
      loop invariant survey->sight_count == \at(survey->sight_count, Pre) + path;
      loop assigns path, survey->sight_count, survey->sight[0 .. SIGHT_LIMIT - 1];
      loop variant paths - path; */
  for (int path = 0; path < paths; path++)
    add_sight(survey, sight_from(survey, path, node));
}

/*@ requires is_dimension(dim) && is_degree(degree);
    assigns \nothing;
    ensures 0 <= \result <= POINT_LIMIT; */
static int count_points(int dim, Index degree) {
  return (int)lattice_size(dim, degree);
}

/*@ requires form_ok(form) && \valid(survey);
    assigns *survey;
    ensures survey_ok(survey) && survey->sight_count == 0; */
static void list_columns(Form form, Survey *survey) {
  const int count = count_points(form.dim, form.column_degree);
  survey->form = form;
  survey->sight_count = 0;
  survey->column_count = count;
  lattice_list(form.dim, form.column_degree, count, survey->column);
}

void survey_elements(Form form, Survey *survey) {
  const int count = count_points(form.dim, form.row_degree);
  Point node = lattice_first(form.dim, form.row_degree);
  list_columns(form, survey);
  /*@ loop invariant 0 <= r <= count && point_within(node, 4);
      loop invariant survey_ok(survey) && survey->sight_count <= 6 * r;
      loop assigns r, node, survey->sight_count, survey->sight[0 .. SIGHT_LIMIT - 1];
      loop variant count - r; */
  for (int r = 0; r < count; r++) {
    add_sights(survey, node);
    node = lattice_successor(node);
  }
}
