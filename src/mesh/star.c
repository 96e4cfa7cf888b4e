#include "mesh/star.h"

void stars_clear(const Mesh *mesh, Star *star) {
  const Index count = mesh->vertex_count;
  /*@ loop invariant 0 <= vertex <= count;
      loop invariant \forall integer v; 0 <= v < vertex ==>
        star[v].first == NO_INDEX && star[v].degree == 0;
      loop assigns vertex, WHOLE(star);
      loop variant count - vertex; */
  for (Index vertex = 0; vertex < count; vertex++) {
    star[vertex].first = NO_INDEX;
    star[vertex].degree = 0;
  }
}

void stars_enter(const Mesh *mesh, Index cell, Star *star) {
  const int dim = mesh->dim;
  const Simplex simplex = mesh->cell[cell];
  /*@ loop invariant 0 <= corner <= dim + 1;
      loop invariant is_star(mesh, star, cell, 4 * (mesh->cell_count - cell - 1) + corner);
      loop assigns corner, WHOLE(star);
      loop variant dim - corner; */
  for (int corner = 0; corner <= dim; corner++) {
    const Index vertex = simplex.vertex[corner];
    //@ assert 0 <= vertex < \at(mesh->vertex_count, Pre);
    star[vertex].degree++;
    star[vertex].first = SUPPORTS * cell + support_of_corner(corner);
  }
}

/*@ requires is_dimension(dim) && 0 <= chosen;
    assigns \nothing; */
static bool is_chosen(int dim, Simplex simplex, int chosen, Index vertex) {
  /*@ loop invariant 0 <= j <= dim + 1;
      loop assigns j;
      loop variant dim - j; */
  for (int j = 0; j <= dim; j++)
    if (simplex.vertex[j] == vertex && support_has(chosen, j))
      return true;
  return false;
}

/** The support in `cell` of the chosen vertices of `simplex`; 0 unless it has them all. */
/*@ requires is_dimension(dim) && 0 <= chosen < SUPPORTS;
    assigns \nothing;
    ensures 0 <= \result < SUPPORTS; */
static int support_in(int dim, Simplex cell, Simplex simplex, int chosen) {
  int support = 0;
  /*@ loop invariant 0 <= i <= dim + 1 && 0 <= support < bit(i);
      loop assigns i, support;
      loop variant dim - i; */
  for (int i = 0; i <= dim; i++)
    if (is_chosen(dim, simplex, chosen, cell.vertex[i]))
      support += support_of_corner(i);
  return support_size(support) == support_size(chosen) ? support : 0;
}

/** The head of the smallest of the chosen stars, so that a fan of many cells is not searched. */
/*@ requires mesh_sized(mesh) && star_allocated(mesh, star) && is_star_from(mesh, star, earliest);
    requires 0 <= chosen;
    assigns \nothing;
    ensures no_face_before(mesh, \result, earliest); */
static Index smallest_star(const Mesh *mesh, const Star *star, Simplex simplex, int chosen)
/*@ ghost (Index earliest) */ {
  Star smallest = {NO_INDEX, INDEX_LIMIT};
  /*@ loop invariant 0 <= j <= mesh->dim + 1 && no_face_before(mesh, smallest.first, earliest);
      loop assigns j, smallest;
      loop variant mesh->dim - j; */
  for (int j = 0; j <= mesh->dim; j++) {
    const Index vertex = simplex.vertex[j];
    if (support_has(chosen, j) && 0 <= vertex && vertex < mesh->vertex_count &&
        star[vertex].degree < smallest.degree)
      smallest = star[vertex];
  }
  return smallest.first;
}

Index stars_find_face(const Mesh *mesh, const Index *next, const Star *star, Simplex simplex, int chosen)
/*@ ghost (Index earliest) */ {
  Index view = smallest_star(mesh, star, simplex, chosen) /*@ ghost (earliest) */;
  /*@ loop invariant no_face_before(mesh, view, earliest);
      loop assigns view;
      loop variant steps_left(mesh, view); */
  for (; view != NO_INDEX; view = next[view]) {
    const Index cell = view / SUPPORTS;
    const int support = support_in(mesh->dim, mesh->cell[cell], simplex, chosen);
    if (support != 0)
      return SUPPORTS * cell + support;
  }
  return NO_INDEX;
}
