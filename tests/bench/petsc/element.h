/** @file
 * Exact Taylor-Hood matrices of a Kuhn simplex. The PETSc peer shares no code with the library, so
 * that equal objectives check both. */
#ifndef BENCH_PETSC_ELEMENT_H
#define BENCH_PETSC_ELEMENT_H

enum { MOST_VERTICES = 4, MOST_NODES = 10 };

/** One of the `dim`! simplices around the diagonal of the cube \f$[0, h]^{dim}\f$. */
typedef struct {
  int dim, vertices, nodes;
  int offset[MOST_NODES][3]; /**< Where each node lies, in steps of h/2; the vertices come first. */
  double stiffness[MOST_NODES][MOST_NODES], mass[MOST_NODES][MOST_NODES];
  double divergence[MOST_VERTICES][MOST_NODES][3];
  double pressure_stiffness[MOST_VERTICES][MOST_VERTICES];
  double pressure_mass[MOST_VERTICES][MOST_VERTICES];
} KuhnElement;

/** The simplex whose edge path from the origin follows the axes in the order `path`. */
KuhnElement kuhn_element(int dim, const int path[3], double h);

#endif
