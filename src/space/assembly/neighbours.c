#include "space/assembly/neighbours.h"

/** For the contracts: a step of a path moves at most the three weights that lie beyond it. */
#define REACH (3 * DEGREE_LIMIT)

/** From the first corner of an element to one of its points, in the weights of the cell. The step
 * along axis a moves weight from vertex a + 1 to vertex a. */
/*@ requires is_dimension(dim) && 0 <= path < PATH_LIMIT && point_within(node, DEGREE_LIMIT);
    assigns \nothing;
    ensures weights_between(\result, -3 * REACH, 3 * REACH); */
static Point displacement(int dim, int path, Point node) {
  Point shift = {{0, 0, 0, 0}};
  Index beyond = 0;
  /*@ loop invariant range: 0 <= left <= dim && 0 <= beyond <= DEGREE_LIMIT * (dim - left);
      loop invariant point: weights_between(shift, -REACH * (dim - left), REACH * (dim - left));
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

/*@ requires form_ok(form) && -3 * REACH <= from <= 3 * REACH && -3 * REACH <= to <= 3 * REACH;
    assigns \nothing; */
static Index scaled_difference(Form form, Index from, Index to) {
  return form.row_degree * to - form.column_degree * from;
}

Point neighbour_shift(Form form, int path, Point row, Point column) {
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

/*@ requires neighbours_ok(around) && 0 <= path < PATH_LIMIT && point_within(node, DEGREE_LIMIT) && 0 <= corner < 4;
    assigns \nothing; */
static bool weight_falls(const Neighbours *around, int path, Point node, int corner) {
  /*@ loop invariant 0 <= c <= POINT_LIMIT;
      loop assigns c;
      loop variant POINT_LIMIT - c; */
  for (int c = 0; c < around->column_count; c++)
    if (neighbour_shift(around->form, path, node, around->column[c]).weight[corner] < 0)
      return true;
  return false;
}

/*@ requires neighbours_ok(around) && 0 <= path < PATH_LIMIT && point_within(node, DEGREE_LIMIT);
    assigns \nothing;
    ensures neighbour_ok(\result); */
static Neighbour neighbour_at(const Neighbours *around, int path, Point node) {
  const Form form = around->form;
  const int place = kind_place(form, displacement(form.dim, path, node));
  int support = 0;
  /*@ loop invariant 0 <= i <= 4 && 0 <= support < bit(i);
      loop assigns i, support;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    if (weight_falls(around, path, node, i))
      support += support_of_corner(i);
  return (Neighbour){path, node, place, support};
}

/*@ requires neighbours: neighbours_ok(around) && \valid(around) && around->count < NEIGHBOUR_LIMIT;
    requires neighbour: neighbour_ok(neighbour);
    assigns around->count, around->element[0 .. NEIGHBOUR_LIMIT - 1];
    ensures neighbours_ok(around) && around->count == \old(around->count) + 1; */
static void add_neighbour(Neighbours *around, Neighbour neighbour) {
  const int s = around->count;
  around->element[s] = neighbour;
  around->count = s + 1;
}

/** Adds the elements of all paths, with one of their points as that of the row. */
/*@ requires neighbours: neighbours_ok(around) && \valid(around) && around->count <= NEIGHBOUR_LIMIT - PATH_LIMIT;
    requires point: point_within(node, DEGREE_LIMIT);
    assigns around->count, around->element[0 .. NEIGHBOUR_LIMIT - 1];
    ensures neighbours_ok(around) && around->count <= \old(around->count) + PATH_LIMIT; */
static void add_neighbours(Neighbours *around, Point node) {
  const int paths = lattice_path_count(around->form.dim);
  /*@ loop invariant range: 0 <= path <= paths && neighbours_ok(around);
      loop invariant count: around->count == \at(around->count, Pre) + path;
      loop assigns path, around->count, around->element[0 .. NEIGHBOUR_LIMIT - 1];
      loop variant paths - path; */
  for (int path = 0; path < paths; path++)
    add_neighbour(around, neighbour_at(around, path, node));
}

/*@ requires is_dimension(dim) && is_degree(degree);
    assigns \nothing;
    ensures 0 <= \result <= POINT_LIMIT; */
static int count_points(int dim, Index degree) {
  return (int)lattice_size(dim, degree);
}

/*@ requires form_ok(form) && \valid(around);
    assigns *around;
    ensures neighbours_ok(around) && around->count == 0; */
static void list_columns(Form form, Neighbours *around) {
  const int count = count_points(form.dim, form.column_degree);
  around->form = form;
  around->count = 0;
  around->column_count = count;
  lattice_list(form.dim, form.column_degree, count, around->column);
}

void neighbours_list(Form form, Neighbours *around) {
  const int count = count_points(form.dim, form.row_degree);
  Point node = lattice_first(form.dim, form.row_degree);
  list_columns(form, around);
  /*@ loop invariant range: 0 <= r <= count && point_within(node, DEGREE_LIMIT);
      loop invariant neighbours: neighbours_ok(around) && around->count <= PATH_LIMIT * r;
      loop assigns r, node, around->count, around->element[0 .. NEIGHBOUR_LIMIT - 1];
      loop variant count - r; */
  for (int r = 0; r < count; r++) {
    add_neighbours(around, node);
    node = lattice_successor(node);
  }
}
