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
    assigns \nothing; */
Proportions flatness_of(const SimplexMap *simplex);

/** With a `reach` of 1 or 2 in place of 0, more elements count as flat. */
/*@ requires 0 <= reach <= 2;
    assigns \nothing; */
Thresholds flatness_thresholds(int dim, int reach);

#endif
