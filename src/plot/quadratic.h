/** @file
 * Quadratic simplices in the coordinates of a picture: elements, and facets of the boundary. */
#ifndef PLOT_QUADRATIC_H
#define PLOT_QUADRATIC_H

#include "inspect/box.h"

/** The two ends of each edge, in the order in which an element lists their midpoints. */
extern const int QUADRATIC_EDGE[6][2];

/** A segment, triangle or tetrahedron with curved edges. Its point with the barycentric coordinates
 * \f$\lambda\f$ is \f$\sum_i \lambda_i v_i + \sum_{i<j} 4\lambda_i\lambda_j b_{ij}\f$. */
typedef struct {
  int dim;
  Position corner[4]; /**< The \f$v_i\f$. */
  Position bulge[6];  /**< The \f$b_{ij}\f$: how far each edge's midpoint lies off its chord. */
  double bend;        /**< The largest coordinate of a bulge. */
} Quadratic;

/** The number of corners and edges. */
int quadratic_node_count(int dim);

/** The simplex through the given corners and then midpoints. */
Quadratic quadratic_through(int dim, const Position *node);

/** A box that holds the simplex. */
Box quadratic_box(const Quadratic *simplex);

/** The point with the given barycentric coordinates. */
Position quadratic_point(const Quadratic *simplex, const double lambda[4]);

/** If an element holds the point, the values there of its nodes' shape functions. */
bool quadratic_locate(const Quadratic *element, Position point, double shape[10]);

#endif
