/** @file
 * Exact Taylor-Hood matrices of a simplex. The PETSc peer shares no code with the library, so that
 * equal objectives check both. */
#ifndef BENCH_PETSC_ELEMENT_H
#define BENCH_PETSC_ELEMENT_H

enum { MOST_VERTICES = 4, MOST_NODES = 10 };

/** The matrices of one simplex. */
typedef struct {
  int dim, vertices, nodes;
  int ends[MOST_NODES][2]; /**< A node lies midway between these vertices, which come first. */
  double stiffness[MOST_NODES][MOST_NODES], mass[MOST_NODES][MOST_NODES];
  double divergence[MOST_VERTICES][MOST_NODES][3];
  double pressure_stiffness[MOST_VERTICES][MOST_VERTICES];
  double pressure_mass[MOST_VERTICES][MOST_VERTICES];
} Element;

/** What all simplices share: means over the simplex, with derivatives by barycentric coordinates. */
typedef struct {
  Element numbering; /**< Its matrices are zero. */
  double mass[MOST_NODES][MOST_NODES];
  double stiffness[MOST_NODES][MOST_NODES][MOST_VERTICES][MOST_VERTICES];
  double divergence[MOST_VERTICES][MOST_NODES][MOST_VERTICES];
} Reference;

/** Integrates the reference means in 2D or 3D. */
void reference_build(int dim, Reference *reference);

/** The simplex with these corners. In 2D their third coordinate is zero. */
Element element_at(const Reference *reference, double corner[MOST_VERTICES][3]);

#endif
