/** @file
 * Textbook finite elements, by quadrature on each element. They share no formula with the library,
 * and so can judge it. */
#ifndef SUPPORT_PLAIN_H
#define SUPPORT_PLAIN_H

#include "space/space.h"

/** An element with its nodes and the gradients of its barycentric coordinates. */
typedef struct {
  int dim, node_count;
  Index node[10], vertex[4];
  Position corner[4], gradient[4];
  double volume;
} PlainElement;

/** The shape functions at one quadrature point. */
typedef struct {
  double weight; /**< Includes the element's volume. */
  Position position;
  double linear[4], quadratic[10];
  Position gradient[10]; /**< Of the quadratic ones. */
} PlainPoint;

/** An element of a space. */
PlainElement plain_element(const Space *space, Size number);

/** The points of a rule that is exact to degree 5. */
int plain_point_count(int dim);

/** One of those points. */
PlainPoint plain_point(const PlainElement *element, int q);

#endif
