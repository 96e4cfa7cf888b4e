#include "mesh/star.h"

void stars_clear(const Mesh *mesh, Star *star) {
  const Index count = mesh->vertex_count;
  /*@ loop invariant range: 0 <= vertex <= count;
      loop invariant done: \forall integer v; 0 <= v < vertex ==>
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
  /*@ loop invariant range: 0 <= corner <= dim + 1;
      loop invariant stars: is_star(mesh, star, cell, 4 * (mesh->cell_count - cell - 1) + corner);
      loop assigns corner, WHOLE(star);
      loop variant dim - corner; */
  for (int corner = 0; corner <= dim; corner++) {
    const Index vertex = simplex.vertex[corner];
    //@ assert 0 <= vertex < \at(mesh->vertex_count, Pre);
    star[vertex].degree++;
    star[vertex].first = SUPPORTS * cell + support_of_corner(corner);
  }
}

/** The chosen vertices of a simplex, with NO_INDEX in the place of the others. */
/*@ requires 0 <= chosen;
    assigns \nothing; */
static Simplex only_chosen(Simplex simplex, int chosen) {
  return (Simplex){{support_has(chosen, 0) ? simplex.vertex[0] : NO_INDEX,
                    support_has(chosen, 1) ? simplex.vertex[1] : NO_INDEX,
                    support_has(chosen, 2) ? simplex.vertex[2] : NO_INDEX,
                    support_has(chosen, 3) ? simplex.vertex[3] : NO_INDEX}};
}

/** 1 if a vertex is among four, else 0. It takes no branch, since none could be predicted. */
/*@ assigns \nothing;
    ensures 0 <= \result <= 1; */
static inline int is_among(Index vertex, Simplex wanted) {
  const int matches = (vertex == wanted.vertex[0]) + (vertex == wanted.vertex[1]) +
                      (vertex == wanted.vertex[2]) + (vertex == wanted.vertex[3]);
  return matches > 0;
}

/** The support in a cell of `count` wanted vertices; 0 unless it has them all. */
/*@ assigns \nothing;
    ensures 0 <= \result < SUPPORTS; */
static inline int support_in(int dim, Simplex cell, Simplex wanted, int count) {
  const int a = is_among(cell.vertex[0], wanted), b = is_among(cell.vertex[1], wanted);
  const int c = is_among(cell.vertex[2], wanted);
  const int d = dim == 3 ? is_among(cell.vertex[3], wanted) : 0;
  return a + b + c + d == count ? a + 2 * b + 4 * c + 8 * d : 0;
}

/** The head of the smallest of the chosen stars, so that a fan of many cells is not searched. */
/*@ requires stars: mesh_sized(mesh) && star_allocated(mesh, star) && is_star_from(mesh, star, earliest);
    requires range: 0 <= chosen;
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

Index stars_find_face(const Mesh *mesh, const Index *next, const Star *star, Simplex simplex,
                      int chosen)
/*@ ghost (Index earliest) */ {
  const Simplex wanted = only_chosen(simplex, chosen);
  const int count = support_size(chosen);
  Index view = smallest_star(mesh, star, simplex, chosen) /*@ ghost (earliest) */;
  /*@ loop invariant no_face_before(mesh, view, earliest);
      loop assigns view;
      loop variant steps_left(mesh, view); */
  for (; view != NO_INDEX; view = next[view]) {
    const Index cell = view / SUPPORTS;
    const int support = support_in(mesh->dim, mesh->cell[cell], wanted, count);
    if (support != 0)
      return SUPPORTS * cell + support;
  }
  return NO_INDEX;
}
