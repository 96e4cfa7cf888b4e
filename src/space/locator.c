#include "space/locator.h"

#include "mesh/geometry.h"

#include <math.h>

#ifdef __FRAMAC__
#include "mesh/refine.h"
#include "verify/space/locator.acsl"
#endif

/** Newton's method has converged after a step below NEWTON_CLOSE in all coordinates: the next would
 * be its square. It needs about four steps in a cell that does not fold. */
#define NEWTON_CLOSE 1e-7
#define NEWTON_STEPS 20

/*@ assigns \nothing; */
static inline double lesser(double a, double b) {
  return a < b ? a : b;
}

/*@ assigns \nothing;
    ensures \result == (a > b ? a : b); */
static inline double greater(double a, double b) {
  return a > b ? a : b;
}

/*@ assigns \nothing; */
static inline Hull hull_union(Hull a, Hull b) {
  return (Hull){{{lesser(a.low.x[0], b.low.x[0]), lesser(a.low.x[1], b.low.x[1]),
                  lesser(a.low.x[2], b.low.x[2])}},
                {{greater(a.high.x[0], b.high.x[0]), greater(a.high.x[1], b.high.x[1]),
                  greater(a.high.x[2], b.high.x[2])}}};
}

/*@ assigns \nothing; */
static inline bool hull_has(Hull box, Position p) {
  return box.low.x[0] <= p.x[0] && p.x[0] <= box.high.x[0] && box.low.x[1] <= p.x[1] &&
         p.x[1] <= box.high.x[1] && box.low.x[2] <= p.x[2] && p.x[2] <= box.high.x[2];
}

/** A box with `dim * tolerance` times its size added on each side. */
/*@ assigns \nothing;
    ensures math: FOR_AXES(c, \let margin = dim * tolerance * (box.high.x[c] - box.low.x[c]);
      \result.low.x[c] == box.low.x[c] - margin && \result.high.x[c] == box.high.x[c] + margin); */
static Hull hull_widened(Hull box, int dim, double tolerance) {
  const Position size = position_minus(box.high, box.low);
  const double share = dim * tolerance;
  return (Hull){position_plus(box.low, -share, size), position_plus(box.high, share, size)};
}

/** A curved cell lies in the hull of its corners and of the points two bends from its chords. */
/*@ requires \valid_read(map) && is_dimension(map->dim);
    assigns \nothing; */
static Hull hull_of_cell(const SimplexMap *map, double tolerance) {
  Hull box = {map->corner[0], map->corner[0]};
  /*@ loop invariant 0 <= e <= 6;
      loop assigns e, box;
      loop variant 6 - e; */
  for (int e = 0; e < edge_count(map->dim); e++) {
    const Position from = map->corner[edge_lower(e)], to = map->corner[edge_upper(e)];
    const Position middle = position_plus(from, 0.5, position_minus(to, from));
    const Position control = position_plus(middle, 2, map->bend.edge[e]);
    box = hull_union(box, hull_union((Hull){to, to}, (Hull){control, control}));
  }
  return hull_widened(box, map->dim, tolerance);
}

/** Fills in the tree of the cells from `begin` to `end - 1`, and returns their box. */
/*@ requires cells: mesh_ok(mesh) && 0 <= begin < end <= mesh->cell_count;
    requires tree: \valid(hull + (0 .. mesh->cell_count - 1));
    decreases end - begin;
    assigns hull[0 .. mesh->cell_count - 1]; */
static Hull grow_tree(const Mesh *mesh, double tolerance, Index begin, Index end, Hull *hull) {
  if (end - begin == 1) {
    const SimplexMap map = mesh_map(mesh, begin);
    return hull_of_cell(&map, tolerance);
  }
  const Index middle = begin + (end - begin) / 2;
  const Hull first = grow_tree(mesh, tolerance, begin, middle, hull);
  const Hull box = hull_union(first, grow_tree(mesh, tolerance, middle, end, hull));
  hull[middle] = box;
  return box;
}

bool locator_build(Pool *pool, const Mesh *mesh, double tolerance, Locator *locator) {
  *locator = (Locator){mesh, tolerance, POOL_NEW(pool, Hull, mesh->cell_count)};
  if (locator->hull)
    grow_tree(mesh, tolerance, 0, mesh->cell_count, locator->hull);
  return locator->hull != NULL;
}

/** The least coordinate: how deep inside a point is, and negative outside. */
/*@ assigns \nothing; */
static inline double depth(int dim, Barycentric lambda) {
  const double least = lesser(lambda.of[0], lesser(lambda.of[1], lambda.of[2]));
  return dim == 3 ? lesser(least, lambda.of[3]) : least;
}

/*@ assigns \nothing; */
static Barycentric centre_of(int dim) {
  const double share = dim == 3 ? 1.0 / 4 : 1.0 / 3;
  return (Barycentric){{share, share, share, dim == 3 ? share : 0}};
}

/** The cell that a point lies deepest in, of those tried. */
typedef struct {
  Location location;
  double depth;
} Candidate;

/** A map moved so that its first corner is the origin. Far from there, the rounding of a small
 * cell's positions would keep Newton's steps from getting small. */
/*@ assigns \nothing; */
static SimplexMap at_origin(SimplexMap map) {
  const Position origin = map.corner[0];
  return (SimplexMap){map.dim,
                      {position_zero(), position_minus(map.corner[1], origin),
                       position_minus(map.corner[2], origin),
                       position_minus(map.corner[3], origin)},
                      map.bend};
}

/** A point after a step in the coordinates of a Jacobian: along t_a, lambda_a rises and
 * lambda_(a+1) falls. */
/*@ assigns \nothing;
    ensures math: FOR_CORNERS(i,
      \result.of[i] == lambda.of[i] + (i < 3 ? t.x[i] : 0) - (i > 0 ? t.x[i - 1] : 0)); */
static inline Barycentric moved(Barycentric lambda, Position t) {
  return (Barycentric){{lambda.of[0] + t.x[0], lambda.of[1] + t.x[1] - t.x[0],
                        lambda.of[2] + t.x[2] - t.x[1], lambda.of[3] - t.x[2]}};
}

/*@ assigns \nothing;
    ensures math: \result <==> \abs(t.x[0]) + \abs(t.x[1]) + \abs(t.x[2]) < NEWTON_CLOSE; */
static inline bool is_last_step(Position t) {
  return fabs(t.x[0]) + fabs(t.x[1]) + fabs(t.x[2]) < NEWTON_CLOSE;
}

/** The move in the reference cell that makes up for a miss, to first order. */
/*@ assigns \nothing; */
static Position newton_step(int dim, Geometry geometry, Position miss) {
  return (Position){{position_dot(geometry.gradient[0], miss),
                     position_dot(geometry.gradient[1], miss),
                     dim == 3 ? position_dot(geometry.gradient[2], miss) : 0}};
}

/** Solves x(lambda) = point by Newton's method, which in a straight cell takes one step. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing;
    ensures \result.location.cell == cell || \result.location.cell == best.location.cell; */
static Candidate try_cell(const Mesh *mesh, Index cell, Position point, Candidate best) {
  const int dim = mesh->dim;
  const bool curved = mesh_is_curved(mesh, cell);
  const SimplexMap placed = mesh_map(mesh, cell), map = at_origin(placed);
  const Position goal = position_minus(point, placed.corner[0]);
  Barycentric lambda = centre_of(dim);
  /*@ loop invariant 0 <= step <= NEWTON_STEPS;
      loop assigns step, lambda;
      loop variant NEWTON_STEPS - step; */
  for (int step = 0; step < NEWTON_STEPS; step++) {
    const Geometry geometry = geometry_of_jacobian(dim, map_jacobian(&map, lambda));
    const Position miss = position_minus(goal, map_position(&map, lambda));
    const Position t = newton_step(dim, geometry, miss);
    lambda = moved(lambda, t);
    if (!(geometry.volume > 0))
      break;
    if (!curved || is_last_step(t))
      return depth(dim, lambda) > best.depth ? (Candidate){{cell, lambda}, depth(dim, lambda)}
                                             : best;
  }
  return best;
}

/** Tries the cells from `begin` to `end - 1`, until one has the point inside. */
/*@ requires locator: \valid_read(locator) && mesh_ok(locator->mesh);
    requires tree: \valid_read(locator->hull + (0 .. locator->mesh->cell_count - 1));
    requires cells: 0 <= begin < end <= locator->mesh->cell_count;
    decreases end - begin;
    assigns \nothing;
    ensures begin <= \result.location.cell < end || \result.location.cell == best.location.cell; */
static Candidate search(const Locator *locator, Index begin, Index end, Position point,
                        Candidate best) {
  if (end - begin == 1)
    return try_cell(locator->mesh, begin, point, best);
  const Index middle = begin + (end - begin) / 2;
  if (!hull_has(locator->hull[middle], point))
    return best;
  const Candidate first = search(locator, begin, middle, point, best);
  return first.location.cell != NO_INDEX && first.depth >= 0
             ? first
             : search(locator, middle, end, point, first);
}

/** Moves a point that is just outside its cell onto the boundary. */
/*@ assigns \nothing;
    ensures math: \let sum = inside_part(lambda, 0) + inside_part(lambda, 1) + inside_part(lambda, 2) +
      inside_part(lambda, 3); sum > 0 ==> FOR_CORNERS(i, \result.of[i] == inside_part(lambda, i) / sum); */
static Barycentric pulled_inside(Barycentric lambda) {
  const double l0 = greater(lambda.of[0], 0), l1 = greater(lambda.of[1], 0);
  const double l2 = greater(lambda.of[2], 0), l3 = greater(lambda.of[3], 0);
  const double sum = l0 + l1 + l2 + l3;
  return sum > 0 ? (Barycentric){{l0 / sum, l1 / sum, l2 / sum, l3 / sum}} : lambda;
}

Location locator_find(const Locator *locator, Position point) {
  const Candidate none = {{NO_INDEX, centre_of(locator->mesh->dim)}, -locator->tolerance};
  const Location found = search(locator, 0, locator->mesh->cell_count, point, none).location;
  return (Location){found.cell, pulled_inside(found.lambda)};
}

/** A point of a simplex in the coordinates of the child that holds it; the children are those of
 * refine_child(). A coordinate above 1/2 marks the child at that corner. */
/*@ requires is_dimension(dim);
    assigns \nothing;
    ensures child: 0 <= \result.element < 4 * (dim - 1);
    ensures math: same_point: coordinate_sum(lambda) == 1 && (dim == 2 ==> equal(lambda.of[3], 0)) ==>
      FOR_CORNERS(i, in_parent(dim, \result.element, \result.lambda, i) == lambda.of[i]);
    ensures math: inside: coordinate_sum(lambda) == 1 && FOR_CORNERS(i, lambda.of[i] >= 0) &&
      (dim == 2 ==> equal(lambda.of[3], 0)) ==> FOR_CORNERS(i, \result.lambda.of[i] >= 0); */
static ElementPoint in_child(int dim, Barycentric lambda) {
  const double a = 2 * lambda.of[0], b = 2 * lambda.of[1], c = 2 * lambda.of[2];
  const double d = 2 * lambda.of[3];
  if (a >= 1)
    return (ElementPoint){0, {{a - 1, b, c, d}}};
  if (b >= 1)
    return (ElementPoint){1, {{a, b - 1, c, d}}};
  if (c >= 1)
    return (ElementPoint){2, {{a, b, c - 1, d}}};
  if (dim == 2)
    return (ElementPoint){3, {{1 - c, 1 - b, 1 - a, d}}};
  if (d >= 1)
    return (ElementPoint){3, {{a, b, c, d - 1}}};
  if (a + b >= 1)
    return a + d >= 1 ? (ElementPoint){4, {{a + b - 1, c, a + d - 1, 1 - a}}}
                      : (ElementPoint){5, {{a + b - 1, 1 - b, 1 - a - d, d}}};
  return a + d >= 1 ? (ElementPoint){6, {{1 - d, a + d - 1, b, 1 - a - b}}}
                    : (ElementPoint){7, {{a, 1 - a - d, 1 - c, 1 - a - b}}};
}

ElementPoint location_on_level(int dim, int level, Location location) {
  ElementPoint point = {location.cell, location.lambda};
  /*@ loop invariant 0 <= k && 0 <= point.element;
      loop assigns k, point;
      loop variant level - k; */
  for (int k = 0; k < level && point.element < INT64_MAX / 8; k++) {
    const ElementPoint child = in_child(dim, point.lambda);
    point = (ElementPoint){(dim == 2 ? 4 : 8) * point.element + child.element, child.lambda};
  }
  return point;
}
