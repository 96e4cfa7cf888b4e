/** @file
 * The facets of the coarse boundary, with their shapes and how sharply the boundary turns there. */
#ifndef INSPECT_FLUX_SURFACE_H
#define INSPECT_FLUX_SURFACE_H

#include "mesh/domain.h"

/** Coordinates along a facet's edges from its corner 0; `t` is zero in 2D. */
typedef struct {
  double s, t;
} FacetPoint;

/** A straight or curved facet of the boundary. */
typedef struct {
  int dim; /**< Of the mesh. */
  Index cell, condition;
  Position corner[3];
  Position bend[3]; /**< Of the edges 01, 12 and 02. */
  bool curved;
  bool walled[3]; /**< Whether no slip holds on the vertex or edge opposite to each corner. */
  double outward; /**< 1 if the order of the corners gives the outer normal, else -1. */
  /** The angle by which the boundary turns at each corner, in increasing order. Sharp angles are
   * part of the shape and do not count; the others show that a curve was cut into chords. */
  double turn[3];
} BoundaryFacet;

/** All of them. */
typedef struct {
  Index count;
  BoundaryFacet *facet;
} Surface;

/** Lists the boundary of a domain. */
bool surface_build(Pool *pool, const Domain *domain, Surface *surface);

/** A point of a facet. A coordinate that the corners share is reproduced exactly. */
Position surface_position(const BoundaryFacet *facet, FacetPoint at);

/** The outer normal there, whose mean length over the facet is the facet's size. */
Position surface_normal(const BoundaryFacet *facet, FacetPoint at);

#endif
