#include "smoother/exact/flatness.h"

#include <float.h>
#include <math.h>

/*@ assigns \nothing; */
static double length_of(Position a) {
  return sqrt(fabs(position_dot(a, a)));
}

/*@ requires \valid_read(simplex) && 0 <= from < 4 && 0 <= to < 4;
    assigns \nothing;
    ensures math: FOR_AXES(c, \result.x[c] == simplex->corner[to].x[c] - simplex->corner[from].x[c]); */
static Position side(const SimplexMap *simplex, int from, int to) {
  return position_minus(simplex->corner[to], simplex->corner[from]);
}

double flatness_edge(const SimplexMap *simplex, int edge) {
  return length_of(side(simplex, edge_lower(edge), edge_upper(edge)));
}

/** The least height stands on the largest facet. Here is twice the area of that. */
/*@ requires \valid_read(simplex);
    assigns \nothing;
    ensures \result >= 0; */
static double largest_triangle(const SimplexMap *simplex) {
  double largest = 0;
  /*@ loop invariant 0 <= i <= 4 && largest >= 0;
      loop assigns i, largest;
      loop variant 4 - i; */
  for (int i = 0; i < 4; i++)
    largest = fmax(largest, length_of(position_cross(side(simplex, i, (i + 1) % 4),
                                                     side(simplex, i, (i + 2) % 4))));
  return largest;
}

Proportions flatness_of(const SimplexMap *simplex) {
  const Position normal = position_cross(side(simplex, 0, 1), side(simplex, 0, 2));
  const bool is_plane = simplex->dim == 2;
  double longest = 0;
  /*@ loop invariant 0 <= edge <= 6 && longest >= 0;
      loop assigns edge, longest;
      loop variant 6 - edge; */
  for (int edge = 0; edge < edge_count(simplex->dim); edge++)
    longest = fmax(longest, flatness_edge(simplex, edge));
  const double volume = fabs(is_plane ? normal.x[2] : position_dot(normal, side(simplex, 0, 3)));
  const double facet = is_plane ? longest : largest_triangle(simplex);
  return (Proportions){longest, volume > 0 ? longest * facet / volume : DBL_MAX};
}

Thresholds flatness_thresholds(int dim, int reach) {
  const double scale = reach == 0 ? 1 : reach == 1 ? 0.7 : 0.5;
  return dim == 2 ? (Thresholds){3.2 * scale, 2.9 * scale, 7 * scale}
                  : (Thresholds){7.5 * scale, 5 * scale, 10 * scale};
}
