#include "mesh/points/numbering.h"

/** The points inside a face of s vertices: n - 1 choose s - 1. Exact below 2^53. */
/*@ requires 0 <= support < SUPPORTS;
    assigns \nothing;
    ensures math: \result == interior_points(support, n); */
static double points_inside(int support, double n) {
  const int size = support_size(support);
  return size == 1   ? 1
         : size == 2 ? n - 1
         : size == 3 ? (n - 1) * (n - 2) / 2
                     : (n - 1) * (n - 2) * (n - 3) / 6;
}

/*@ requires topology_allocated(topology) && is_cell(topology->mesh, cell);
    assigns \nothing;
    ensures math: \result == owned_points(topology, cell, n, topology->mesh->dim == 2 ? 7 : 15); */
static double points_owned(const Topology *topology, Index cell, double n) {
  double count = 0;
  /*@ loop invariant 1 <= support <= (topology->mesh->dim == 2 ? 8 : 16);
      loop invariant count == owned_points(topology, cell, n, support - 1);
      loop assigns support, count;
      loop variant SUPPORTS - support; */
  for (int support = 1; support <= support_of_cell(topology->mesh->dim); support++)
    if (topology->owner[SUPPORTS * cell + support] == SUPPORTS * cell + support)
      count += points_inside(support, n);
  return count;
}

double numbering_predict(const Topology *topology, double n) {
  double count = 0;
  /*@ loop invariant 0 <= cell <= topology->mesh->cell_count && count == points_of_cells(topology, n, cell);
      loop assigns cell, count;
      loop variant topology->mesh->cell_count - cell; */
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++)
    count += points_owned(topology, cell, n);
  return count;
}

/** The first number of each cell, and after them the count; false if that passes the limit. */
/*@ requires topology: topology_allocated(topology) && outside_mesh(BLOCK(first), topology->mesh);
    requires buffers: \valid(first + (0 .. topology->mesh->cell_count));
    assigns first[0 .. topology->mesh->cell_count];
    ensures \result ==> all_below(first, topology->mesh->cell_count + 1, INDEX_LIMIT + 1) &&
      first[topology->mesh->cell_count] > 0; */
static bool share_out_numbers(const Topology *topology, Index n, Index *first) {
  const Index cells = topology->mesh->cell_count;
  first[0] = 0;
  /*@ loop invariant range: 0 <= cell <= cells;
      loop invariant in_range: all_below(first, cell + 1, INDEX_LIMIT + 1);
      loop assigns cell, first[0 .. cells];
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++) {
    const double next = first[cell] + points_owned(topology, cell, n);
    //@ assert next == first[cell] + owned_points(topology, cell, n, topology->mesh->dim == 2 ? 7 : 15);
    if (!(0 <= next && next <= INDEX_LIMIT))
      return false;
    first[cell + 1] = (Index)next;
  }
  return first[cells] > 0;
}

/*@ requires numbering: numbering_open(numbering) && is_cell(MESH_OF(numbering), cell);
    requires range: 0 <= p < numbering->point_count;
    assigns \nothing;
    ensures 0 <= \result <= cell; */
static Index owning_cell(const Numbering *numbering, Index cell, Index p) {
  const Index face = SUPPORTS * cell + lattice_support(numbering->point[p]);
  return numbering->topology->owner[face] / SUPPORTS;
}

/*@ requires numbering: numbering_open(numbering) && is_cell(MESH_OF(numbering), cell);
    requires range: 0 <= p < numbering->point_count;
    assigns WHOLE(numbering->number);
    ensures numbering_open(numbering); */
static void set_number(const Numbering *numbering, Index cell, Index p, Index number) {
  numbering->number[numbering_slot(numbering, cell, p)] = number;
}

/*@ requires numbering_open(numbering) && 0 <= number < numbering->count;
    assigns WHOLE(numbering->home);
    ensures numbering_open(numbering); */
static void set_home(const Numbering *numbering, Index number, Home home) {
  numbering->home[number] = home;
}

/*@ requires numbering: numbering_open(numbering) && is_cell(MESH_OF(numbering), cell) && 0 <= next;
    requires places: \valid_read(place + (0 .. numbering->point_count - 1));
    assigns WHOLE(numbering->number), WHOLE(numbering->home);
    ensures numbering_open(numbering); */
static void number_own_points(const Numbering *numbering, const uint32_t *place, Index cell,
                              Index next) {
  const Index points = numbering->point_count, count = numbering->count;
  /*@ loop invariant 0 <= k <= points && 0 <= next && numbering_open(numbering);
      loop assigns k, next, WHOLE(numbering->number), WHOLE(numbering->home);
      loop variant points - k; */
  for (Index k = 0; k < points && next < count; k++) {
    const uint32_t p = place[k];
    if (p < (uint32_t)points && owning_cell(numbering, cell, (Index)p) == cell) {
      set_number(numbering, cell, (Index)p, next);
      set_home(numbering, next++, (Home){cell, (Index)p});
    }
  }
}

/*@ requires numbering_open(numbering) && is_cell(MESH_OF(numbering), cell);
    assigns WHOLE(numbering->number);
    ensures numbering_open(numbering); */
static void borrow_other_points(const Numbering *numbering, Index cell) {
  const Mesh *mesh = numbering->topology->mesh;
  const Index points = numbering->point_count;
  /*@ loop invariant 0 <= p <= points && numbering_open(numbering);
      loop assigns p, WHOLE(numbering->number);
      loop variant points - p; */
  for (Index p = 0; p < points; p++) {
    const Index owner = owning_cell(numbering, cell, p);
    if (owner == cell)
      continue;
    const Point seen = lattice_seen_from(mesh, cell, numbering->point[p], owner);
    set_number(numbering, cell, p, numbering_find(numbering, owner, seen));
  }
}

/*@ requires numbering: numbering_open(numbering);
    requires buffers: \valid_read(first + (0 .. MESH_OF(numbering)->cell_count - 1));
    requires places: \valid_read(place + (0 .. numbering->point_count - 1));
    requires in_range: all_below(first, MESH_OF(numbering)->cell_count, INDEX_LIMIT + 1);
    requires apart: BLOCK(first) != BLOCK(numbering->number) && BLOCK(first) != BLOCK(numbering->home);
    assigns WHOLE(numbering->number), WHOLE(numbering->home);
    ensures numbering_open(numbering); */
static void number_points(const Numbering *numbering, const uint32_t *place, const Index *first) {
  const Index cells = numbering->topology->mesh->cell_count;
  PARALLEL_FOR(numbering->count > PARALLEL_ROWS)
  /*@ loop invariant range: 0 <= cell <= cells;
      loop invariant numbering: numbering_open(numbering);
      loop assigns cell, WHOLE(numbering->number), WHOLE(numbering->home);
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    number_own_points(numbering, place, cell, first[cell]);
  PARALLEL_FOR(numbering->count > PARALLEL_ROWS)
  /*@ loop invariant range: 0 <= cell <= cells;
      loop invariant numbering: numbering_open(numbering);
      loop assigns cell, WHOLE(numbering->number);
      loop variant cells - cell; */
  for (Index cell = 0; cell < cells; cell++)
    borrow_other_points(numbering, cell);
}

/*@ requires is_subdivision_count(n);
    assigns \nothing;
    ensures \result <==> point_within(point, n); */
static bool is_within(Point point, Index n) {
  const Size w0 = point.weight[0], w1 = point.weight[1], w2 = point.weight[2], w3 = point.weight[3];
  return w0 >= 0 && w1 >= 0 && w2 >= 0 && w3 >= 0 && w0 + w1 + w2 + w3 <= n;
}

bool numbering_is_valid(const Numbering *numbering) {
  const Index cells = numbering->topology->mesh->cell_count, points = numbering->point_count;
  /*@ loop invariant 0 <= p <= points && all_within(numbering->point, p, numbering->subdivisions);
      loop assigns p;
      loop variant points - p; */
  for (Index p = 0; p < points; p++)
    if (!is_within(numbering->point[p], numbering->subdivisions))
      return false;
  /*@ loop invariant 0 <= k <= numbering->count && homes_in_range(numbering, k);
      loop assigns k;
      loop variant numbering->count - k; */
  for (Index k = 0; k < numbering->count; k++) {
    const Home home = numbering->home[k];
    if (home.cell < 0 || home.cell >= cells || home.point < 0 || home.point >= points)
      return false;
  }
  //@ assert 0 <= points * cells == slot_count(numbering) <= INDEX_LIMIT * CELL_LIMIT;
  return points == lattice_size(numbering->dim, numbering->subdivisions) &&
         indices_are_below(numbering->number, (Size)points * cells, numbering->count);
}

/** Fills in the three arrays, and returns whether the cells fit together. */
/*@ requires numbering: numbering_blank(numbering) && topology_ok(numbering->topology);
    requires first: \valid_read(first + (0 .. MESH_OF(numbering)->cell_count - 1)) &&
      all_below(first, MESH_OF(numbering)->cell_count + 1, INDEX_LIMIT + 1);
    requires apart: BLOCK(first) != BLOCK(numbering->point) && BLOCK(first) != BLOCK(numbering->number) &&
      BLOCK(first) != BLOCK(numbering->home);
    requires places: \valid(place + (0 .. numbering->point_count - 1)) && BLOCK(place) != BLOCK(numbering);
    assigns WHOLE(numbering->point), WHOLE(numbering->number), WHOLE(numbering->home), WHOLE(place);
    ensures \result ==> numbering_ok(numbering) && is_complete(numbering); */
static bool number_lattice(const Numbering *numbering, uint32_t *place, const Index *first) {
  lattice_list(numbering->dim, numbering->subdivisions, numbering->point_count, numbering->point);
  //@ assert slot_count(numbering) == \at(slot_count(numbering), Pre) && topology_ok(numbering->topology);
  order_list(numbering->dim, numbering->order, numbering->point_count, numbering->point, place);
  number_points(numbering, place, first);
  //@ assert topology_ok(numbering->topology);
  return numbering_is_valid(numbering);
}

bool numbering_build(Pool *pool, const Topology *topology, Index n, PointOrder order,
                     Numbering *numbering) {
  const int dim = topology->mesh->dim;
  const Index cells = topology->mesh->cell_count;
  Index *first = POOL_NEW(pool, Index, cells + 1);
  if (!first)
    return false;
  const Size points = n <= SUBDIVISION_LIMIT ? lattice_size(dim, n) : INT64_MAX;
  if (points > INDEX_LIMIT || !share_out_numbers(topology, n, first))
    return error_set(pool->error, STOKESMG_TOO_LARGE,
                     "the refined mesh has more than %d nodes, the limit of one process",
                     INDEX_LIMIT);
  Point *point = POOL_NEW(pool, Point, points);
  uint32_t *place = POOL_NEW(pool, uint32_t, points);
  Index *number = POOL_NEW(pool, Index, points * cells);
  Home *home = POOL_NEW(pool, Home, first[cells]);
  if (!home)
    return false;
  *numbering =
      (Numbering){topology, dim, n, (Index)points, first[cells], point, number, home, order};
  //@ assert topology_ok(topology) && numbering->point_count == points && MESH_OF(numbering)->cell_count == cells;
  //@ assert slot_count(numbering) == points * cells;
  //@ assert numbering_allocated(numbering);
  return number_lattice(numbering, place, first) ||
         error_set(pool->error, STOKESMG_BAD_INPUT, "the cells of the mesh do not fit together");
}

Position numbering_position(const Numbering *numbering, Index number) {
  const Home home = numbering->home[number];
  return lattice_position(numbering->topology->mesh, home.cell, numbering->subdivisions,
                          numbering->point[home.point]);
}
