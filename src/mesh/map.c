#include "mesh/map.h"

#include "mesh/rule.h"

bool bend_is_curved(const Bend *bend) {
  /*@ loop invariant 0 <= e <= 6;
      loop assigns e;
      loop variant 6 - e; */
  for (int e = 0; e < 6; e++)
    if (position_dot(bend->edge[e], bend->edge[e]) > 0)
      return true;
  return false;
}

/** \f$r\,a + s\,b + t\,c\f$. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(k, \result.x[k] == r * a.x[k] + s * b.x[k] + t * c.x[k]); */
static inline Position combine(double r, Position a, double s, Position b, double t, Position c) {
  return position_plus(position_plus(position_times(r, a), s, b), t, c);
}

Position bend_at(const Bend *bend, Barycentric lambda) {
  const double l0 = lambda.of[0], l1 = lambda.of[1], l2 = lambda.of[2], l3 = lambda.of[3];
  const Bend b = *bend;
  const Position base = combine(l0 * l1, b.edge[0], l1 * l2, b.edge[1], l0 * l2, b.edge[2]);
  const Position apex = combine(l0 * l3, b.edge[3], l1 * l3, b.edge[4], l2 * l3, b.edge[5]);
  return position_plus(position_times(4, base), 4, apex);
}

Position map_position(const SimplexMap *map, Barycentric lambda) {
  const SimplexMap m = *map;
  const Position base =
      combine(lambda.of[0], m.corner[0], lambda.of[1], m.corner[1], lambda.of[2], m.corner[2]);
  const Position straight = position_plus(base, lambda.of[3], m.corner[3]);
  return position_plus(straight, 1, bend_at(&map->bend, lambda));
}

/** The derivative along an edge, given a quarter of the bends' derivatives by its two ends. */
/*@ assigns \nothing;
    ensures math:
      FOR_AXES(c, \result.x[c] == to.x[c] - from.x[c] + 4 * (pull_to.x[c] - pull_from.x[c])); */
static inline Position along_edge(Position to, Position from, Position pull_to,
                                  Position pull_from) {
  return position_plus(position_minus(to, from), 4, position_minus(pull_to, pull_from));
}

Jacobian map_jacobian(const SimplexMap *map, Barycentric lambda) {
  const double l0 = lambda.of[0], l1 = lambda.of[1], l2 = lambda.of[2], l3 = lambda.of[3];
  const SimplexMap m = *map;
  const Position pull0 = combine(l1, m.bend.edge[0], l2, m.bend.edge[2], l3, m.bend.edge[3]);
  const Position pull1 = combine(l0, m.bend.edge[0], l2, m.bend.edge[1], l3, m.bend.edge[4]);
  const Position pull2 = combine(l0, m.bend.edge[2], l1, m.bend.edge[1], l3, m.bend.edge[5]);
  const Position pull3 = combine(l0, m.bend.edge[3], l1, m.bend.edge[4], l2, m.bend.edge[5]);
  const Position first = along_edge(m.corner[0], m.corner[1], pull0, pull1);
  const Position second = along_edge(m.corner[1], m.corner[2], pull1, pull2);
  const Position third = along_edge(m.corner[2], m.corner[3], pull2, pull3);
  return (Jacobian){{first, second, m.dim == 3 ? third : plane_normal()}};
}

double jacobian_volume(int dim, Jacobian jacobian) {
  const Position normal = position_cross(jacobian.column[1], jacobian.column[2]);
  return position_dot(jacobian.column[0], normal) / (dim == 2 ? 2 : -6);
}

/* The determinant has degree d, so the rule is exact. */
double map_volume(const SimplexMap *map) {
  const int dim = map->dim, count = rule_count(dim);
  double volume = 0;
  /*@ loop invariant 0 <= q <= count;
      loop assigns q, volume;
      loop variant count - q; */
  for (int q = 0; q < count; q++) {
    const RulePoint point = rule_point(dim, q);
    const Jacobian jacobian = map_jacobian(map, point.lambda);
    volume += point.weight * jacobian_volume(dim, jacobian);
    //@ assert volume == \at(volume, LoopCurrent) + point.weight * oriented_volume(dim, jacobian);
  }
  return volume;
}

/** The bend of the curve between two points: a quadratic form of half their difference. */
/*@ requires \valid_read(bend);
    assigns \nothing;
    ensures math: is_bend_between(\result, *bend, a, b); */
static Position bend_between(const Bend *bend, Barycentric a, Barycentric b) {
  const Barycentric half = {{(a.of[0] - b.of[0]) / 2, (a.of[1] - b.of[1]) / 2,
                             (a.of[2] - b.of[2]) / 2, (a.of[3] - b.of[3]) / 2}};
  return position_times(-1, bend_at(bend, half));
}

SimplexMap map_restrict(const SimplexMap *whole, const Barycentric corner[4]) {
  const int dim = whole->dim, edges = edge_count(dim);
  SimplexMap part = *whole;
  /*@ loop invariant range: 0 <= i <= 4;
      loop invariant done: \forall integer k; 0 <= k < i ==>
        FOR_AXES(c, part.corner[k].x[c] == map_value(*whole, corner[k], c));
      loop assigns i, part.corner[0 .. 3];
      loop variant 4 - i; */
  for (int i = 0; i < 4 && i <= dim; i++)
    part.corner[i] = map_position(whole, corner[i]);
  /*@ loop invariant 0 <= e <= edges;
      loop assigns e, part.bend.edge[0 .. 5];
      loop variant edges - e; */
  for (int e = 0; e < edges; e++)
    part.bend.edge[e] = bend_between(&whole->bend, corner[edge_lower(e)], corner[edge_upper(e)]);
  return part;
}
