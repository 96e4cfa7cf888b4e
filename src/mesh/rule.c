#include "mesh/rule.h"

/* A rule is made of orbits: a point with all the permutations of its coordinates. The numbers solve
 * the equations that make the rule exact. */

/** Coordinate k of the point whose coordinates are all a, but for number i. */
/*@ assigns \nothing;
    ensures math: equal(\result, k > dim ? 0.0 : k == i ? 1 - dim * a : a); */
static double coordinate_towards(int dim, int i, double a, int k) {
  return k > dim ? 0 : k == i ? 1 - dim * a : a;
}

/*@ requires dimension: 1 <= dim <= 3;
    requires corner: 0 <= i <= dim;
    assigns \nothing;
    ensures math: FOR_CORNERS(k, equal(\result.of[k], k > dim ? 0.0 : k == i ? 1 - dim * a : a)); */
static Barycentric towards_corner(int dim, int i, double a) {
  return (Barycentric){{coordinate_towards(dim, i, a, 0), coordinate_towards(dim, i, a, 1),
                        coordinate_towards(dim, i, a, 2), coordinate_towards(dim, i, a, 3)}};
}

/** The point of a tetrahedron whose coordinates are a at the ends of an edge, and else 1/2 - a. */
/*@ requires 0 <= edge < 6;
    assigns \nothing;
    ensures math: FOR_CORNERS(k, \result.of[k] == a || \result.of[k] == 0.5 - a) &&
      coordinate_sum(\result) == 1; */
static Barycentric towards_edge(int edge, double a) {
  const double first = edge < 3 ? a : 0.5 - a, second = 0.5 - first;
  Barycentric lambda = {{first, second, second, second}};
  lambda.of[1 + edge % 3] = first;
  return lambda;
}

RulePoint rule_point(int dim, int q) {
  if (dim == 1)
    return q < 2 ? (RulePoint){towards_corner(1, q, 0.11270166537925831148), 5.0 / 18}
                 : (RulePoint){towards_corner(1, 0, 0.5), 8.0 / 18};
  if (dim == 2 && q < 3)
    return (RulePoint){towards_corner(2, q, 0.44594849091596488632), 0.22338158967801146570};
  if (dim == 2)
    return (RulePoint){towards_corner(2, q - 3, 0.09157621350977074346), 0.10995174365532186764};
  if (q < 4)
    return (RulePoint){towards_corner(3, q, 0.31088591926330060980), 0.11268792571801585080};
  if (q < 8)
    return (RulePoint){towards_corner(3, q - 4, 0.09273525031089122640), 0.07349304311636194954};
  return (RulePoint){towards_edge(q - 8, 0.04550370412564964949), 0.04254602077708146644};
}
