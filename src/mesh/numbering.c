#include "mesh/numbering.h"

/** The points inside a face of s vertices: n - 1 choose s - 1. Exact below 2^53. */
static double points_inside(int support, double n) {
  const int size = support_size(support);
  return size == 1   ? 1
         : size == 2 ? n - 1
         : size == 3 ? (n - 1) * (n - 2) / 2
                     : (n - 1) * (n - 2) * (n - 3) / 6;
}

static double points_owned(const Topology *topology, Index cell, double n) {
  double count = 0;
  for (int support = 1; support <= support_of_cell(topology->mesh->dim); support++)
    if (topology->owner[SUPPORTS * cell + support] == SUPPORTS * cell + support)
      count += points_inside(support, n);
  return count;
}

double numbering_predict(const Topology *topology, double n) {
  double count = 0;
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++)
    count += points_owned(topology, cell, n);
  return count;
}

/** The first number of each cell, and after them the count; false if that passes the limit. */
static bool share_out_numbers(const Topology *topology, Index n, Index *first) {
  first[0] = 0;
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++) {
    const double next = first[cell] + points_owned(topology, cell, n);
    if (!(0 <= next && next <= INDEX_LIMIT))
      return false;
    first[cell + 1] = (Index)next;
  }
  return true;
}

static Index owning_cell(const Topology *topology, Index cell, Point point) {
  return topology->owner[SUPPORTS * cell + lattice_support(point)] / SUPPORTS;
}

static void number_own_points(const Numbering *numbering, Index cell, Index next) {
  for (Index p = 0; p < numbering->point_count && next < numbering->count; p++)
    if (owning_cell(numbering->topology, cell, numbering->point[p]) == cell) {
      numbering->number[(Size)numbering->point_count * cell + p] = next;
      numbering->home[next++] = (Home){cell, p};
    }
}

static void borrow_other_points(const Numbering *numbering, Index cell) {
  for (Index p = 0; p < numbering->point_count; p++) {
    const Index owner = owning_cell(numbering->topology, cell, numbering->point[p]);
    if (owner == cell)
      continue;
    const Point seen =
        lattice_seen_from(numbering->topology->mesh, cell, numbering->point[p], owner);
    numbering->number[(Size)numbering->point_count * cell + p] =
        numbering_find(numbering, owner, seen);
  }
}

static void number_points(const Numbering *numbering, const Index *first) {
  const Index cells = numbering->topology->mesh->cell_count;
  lattice_list(numbering->dim, numbering->subdivisions, numbering->point_count, numbering->point);
  PARALLEL_FOR(numbering->count > PARALLEL_ROWS)
  for (Index cell = 0; cell < cells; cell++)
    number_own_points(numbering, cell, first[cell]);
  PARALLEL_FOR(numbering->count > PARALLEL_ROWS)
  for (Index cell = 0; cell < cells; cell++)
    borrow_other_points(numbering, cell);
}

bool numbering_build(Pool *pool, const Topology *topology, Index n, Numbering *numbering) {
  const Mesh *mesh = topology->mesh;
  Index *first = POOL_NEW(pool, Index, mesh->cell_count + 1);
  if (!first)
    return false;
  if (n > SUBDIVISION_LIMIT || !share_out_numbers(topology, n, first))
    return error_set(pool->error, STOKESMG_TOO_LARGE,
                     "the refined mesh has more than %d nodes, the limit of one process",
                     INDEX_LIMIT);
  *numbering = (Numbering){.topology = topology, .dim = mesh->dim, .subdivisions = n};
  numbering->point_count = (Index)lattice_size(mesh->dim, n);
  numbering->count = first[mesh->cell_count];
  numbering->point = POOL_NEW(pool, Point, numbering->point_count);
  numbering->number = POOL_NEW(pool, Index, (Size)numbering->point_count * mesh->cell_count);
  numbering->home = POOL_NEW(pool, Home, numbering->count);
  if (!numbering->home)
    return false;
  number_points(numbering, first);
  return true;
}

Position numbering_position(const Numbering *numbering, Index number) {
  const Home home = numbering->home[number];
  return lattice_position(numbering->topology->mesh, home.cell, numbering->subdivisions,
                          numbering->point[home.point]);
}
