/** @file
 * How flat a simplex is, and how flat is too flat. */
#ifndef SMOOTHER_EXACT_FLATNESS_H
#define SMOOTHER_EXACT_FLATNESS_H

#include "mesh/map.h"

/** Of the straight simplex between the corners. */
typedef struct {
  double longest; /**< Of its edges. */
  /** The longest edge over the least height: 1.15 or 1.22 if it is regular, 2 in the built-in
   * square and 2.45 in the cube. */
  double aspect;
} Proportions;

/** The aspects above which an element takes part in a patch. They come from measurement. */
typedef struct {
  double seed;   /**< A cluster needs one such element: the sweeps cope with milder ones. */
  double member; /**< Its short edges join their ends. */
  double cap;    /**< If it has none, it joins all its corners. */
} Thresholds;

/** The length of an edge, in the order of a Bend. */
/*@ requires \valid_read(simplex) && 0 <= edge < 6;
    assigns \nothing; */
double flatness_edge(const SimplexMap *simplex, int edge);

/** The proportions of a simplex; the aspect is DBL_MAX if it has no volume. */
/*@ requires \valid_read(simplex);
    assigns \nothing;
    ensures sign: \result.longest >= 0;
    ensures math: \let a = simplex->corner[0]; \let b = simplex->corner[1]; \let c = simplex->corner[2];
      \let twice_area = \abs((b.x[0] - a.x[0]) * (c.x[1] - a.x[1]) - (b.x[1] - a.x[1]) * (c.x[0] - a.x[0]));
      simplex->dim == 2 && twice_area > 0 ==> \result.aspect == \result.longest * \result.longest / twice_area; */
Proportions flatness_of(const SimplexMap *simplex);

/** With a `reach` of 1 or 2 in place of 0, more elements count as flat. */
/*@ requires 0 <= reach <= 2;
    assigns \nothing;
    ensures math: \let scale = reach == 0 ? 1 : reach == 1 ? 0.7 : 0.5;
      \result.seed == scale * (dim == 2 ? 3.2 : 7.5) && \result.member == scale * (dim == 2 ? 2.9 : 5) &&
      \result.cap == scale * (dim == 2 ? 7 : 10); */
Thresholds flatness_thresholds(int dim, int reach);

#endif
