#include "mpi/portion.h"

static Index cells_in_coarse_cell(const Portion *portion) {
  return portion->partition.mesh.cell_count / portion->whole->topology.mesh->cell_count;
}

static Index coarse_cell(const Portion *portion, Index cell) {
  return portion->cell[cell] / cells_in_coarse_cell(portion);
}

/** The point that has these weights at the corners of an element. */
static Point combine_corners(int dim, const Element *element, Point weights) {
  Point point = {{0, 0, 0, 0}};
  for (int corner = 0; corner <= dim; corner++)
    for (int i = 0; i <= dim; i++)
      point.weight[i] += weights.weight[corner] * element->corner[corner].weight[i];
  return point;
}

/** Copies a cell, with its corners in their order, so that it is refined as in the whole mesh.
 * `vertex` has one more than the new number of each vertex that has been copied. */
static void copy_cell(Portion *portion, Index source, Index *vertex) {
  const Mesh *all = &portion->partition.mesh;
  Mesh *mesh = &portion->mesh;
  const Index cell = mesh->cell_count++;
  portion->cell[cell] = source;
  if (mesh->bend)
    mesh->bend[cell] = all->bend[source];
  portion->element[cell] = refine_element(mesh->dim, 1 << portion->partition.level,
                                          source % cells_in_coarse_cell(portion));
  for (int corner = 0; corner <= mesh->dim; corner++) {
    const Index old = all->cell[source].vertex[corner];
    if (vertex[old] == 0) {
      mesh->position[mesh->vertex_count] = all->position[old];
      vertex[old] = ++mesh->vertex_count;
    }
    mesh->cell[cell].vertex[corner] = vertex[old] - 1;
  }
}

static bool copy_cells(Pool *pool, int rank, Portion *portion) {
  const Partition *partition = &portion->partition;
  Size cells = 0;
  for (Index cell = 0; cell < partition->mesh.cell_count; cell++)
    cells += partition->rank[cell] == rank;
  Pool temporary = {.error = pool->error};
  portion->mesh.dim = partition->mesh.dim;
  portion->mesh.cell = POOL_NEW(pool, Simplex, cells);
  portion->mesh.position = POOL_NEW(pool, Position, 4 * cells);
  portion->mesh.bend = partition->mesh.bend ? POOL_NEW(pool, Bend, cells) : NULL;
  portion->cell = POOL_NEW(pool, Index, cells);
  portion->element = POOL_NEW(pool, Element, cells);
  Index *vertex = POOL_NEW(&temporary, Index, partition->mesh.vertex_count);
  if (!vertex)
    return false;
  for (Index cell = 0; cell < partition->mesh.cell_count; cell++)
    if (partition->rank[cell] == rank)
      copy_cell(portion, cell, vertex);
  pool_free(&temporary);
  return true;
}

static bool others_have(const Partition *partition, Index face) {
  const Topology *topology = &partition->topology;
  for (Index view = topology->owner[face]; view != NO_INDEX; view = topology->next[view])
    if (partition->rank[view / SUPPORTS] != partition->rank[face / SUPPORTS])
      return true;
  return false;
}

/** A face has the condition of the coarse face that its centre lies in. */
static void describe_faces(const Portion *portion, Index cell) {
  const int dim = portion->mesh.dim;
  const Index coarse = coarse_cell(portion, cell);
  portion->domain.piece[cell] = portion->whole->piece[coarse];
  for (int support = 1; support <= support_of_cell(dim); support++) {
    Point weights;
    for (int corner = 0; corner < 4; corner++)
      weights.weight[corner] = support_has(support, corner);
    const Point centre = combine_corners(dim, &portion->element[cell], weights);
    portion->domain.condition[SUPPORTS * cell + support] =
        portion->whole->condition[SUPPORTS * coarse + lattice_support(centre)];
    portion->is_shared[SUPPORTS * cell + support] =
        others_have(&portion->partition, SUPPORTS * portion->cell[cell] + support);
  }
}

Portion *portion_new(Pool *pool, Team *team, const Domain *whole, int highest) {
  Portion *portion = POOL_NEW(pool, Portion, 1);
  if (!portion)
    return NULL;
  portion->whole = whole;
  if (!partition_build(pool, team, &whole->topology, highest, &portion->partition) ||
      !copy_cells(pool, team->rank, portion))
    return NULL;
  const Index cells = portion->mesh.cell_count;
  Domain *domain = &portion->domain;
  *domain = *whole;
  domain->topology = (Topology){.mesh = &portion->mesh};
  domain->piece = POOL_NEW(pool, Index, cells);
  domain->condition = POOL_NEW(pool, Index, (Size)SUPPORTS * cells);
  portion->is_shared = POOL_NEW(pool, bool, (Size)SUPPORTS *cells);
  if (!portion->is_shared ||
      (cells > 0 && !topology_build(pool, &portion->mesh, &domain->topology)))
    return NULL;
  for (Index cell = 0; cell < cells; cell++)
    describe_faces(portion, cell);
  return portion;
}

Place portion_locate(const Portion *portion, const Numbering *own, Index number) {
  const Topology *whole = &portion->whole->topology;
  const Home home = own->home[number];
  const Index cell = coarse_cell(portion, home.cell);
  const Point point =
      combine_corners(own->dim, &portion->element[home.cell], own->point[home.point]);
  const Index first = whole->owner[SUPPORTS * cell + lattice_support(point)] / SUPPORTS;
  return (Place){first, lattice_seen_from(whole->mesh, cell, point, first)};
}

Index *portion_map(Pool *pool, const Portion *portion, const Numbering *own,
                   const Numbering *whole) {
  Index *map = POOL_NEW(pool, Index, own->count);
  for (Index number = 0; map && number < own->count; number++) {
    const Place place = portion_locate(portion, own, number);
    map[number] = numbering_find(whole, place.cell, place.point);
  }
  return map;
}
