/** @file
 * From a whole solution to a process's part of it, and back. */
#include "mpi/portion.h"
#include "solver/share.h"
#include <math.h>
#include <string.h>

/** A picture gains nothing from more nodes than these. */
#define PICTURE_NODES 1.1e6

static Size node_numbers(const Space *space) {
  return (Size)space->nodes.dim * space->nodes.count;
}

static Size vector_size(const Space *space) {
  return 2 * (node_numbers(space) + space->vertices.count);
}

/** Gives a solution the space of a level, and room for its values. */
static bool make_room(Pool *pool, const Topology *topology, int level, Solution *solution) {
  Space *space = &solution->space;
  const Numbering empty = {topology, topology->mesh->dim, .subdivisions = 1};
  *space = (Space){topology, empty, empty};
  if (topology->mesh->cell_count > 0 && !space_build(pool, topology, level, space))
    return false;
  solution->x = POOL_NEW(pool, double, vector_size(space));
  solution->target = POOL_NEW(pool, double, node_numbers(space));
  return solution->target != NULL;
}

static void copy_node(const Solution *from, Size i, const Solution *to, Size j) {
  const Size dim = from->space.nodes.dim;
  memcpy(&to->x[2 * dim * j], &from->x[2 * dim * i], 2 * (size_t)dim * sizeof(double));
  memcpy(&to->target[dim * j], &from->target[dim * i], (size_t)dim * sizeof(double));
}

static void copy_vertex(const Solution *from, Size i, const Solution *to, Size j) {
  memcpy(&to->x[2 * (node_numbers(&to->space) + j)], &from->x[2 * (node_numbers(&from->space) + i)],
         2 * sizeof(double));
}

/** The number in the whole lattice of a point of the part; NO_INDEX if that lattice is too coarse to
 * have the point. */
static Index find_in_whole(const Portion *portion, const Numbering *own, Index number,
                           const Numbering *whole) {
  const Index stride = (own->subdivisions << portion->partition.level) / whole->subdivisions;
  Place place = portion_locate(portion, own, number);
  for (int i = 0; i < 4; i++) {
    if (place.point.weight[i] % stride != 0)
      return NO_INDEX;
    place.point.weight[i] /= stride;
  }
  return numbering_find(whole, place.cell, place.point);
}

bool share_keep_own(Pool *pool, const Share *share, Solution *solution) {
  const Portion *portion = solution->portion = share->portion;
  if (!portion || share->is_split)
    return true;
  const Solution whole = *solution;
  const Space *own = &solution->space;
  if (!make_room(pool, &portion->domain.topology, whole.level - portion->partition.level, solution))
    return false;
  for (Index i = 0; i < own->nodes.count; i++)
    copy_node(&whole, find_in_whole(portion, &own->nodes, i, &whole.space.nodes), solution, i);
  for (Index i = 0; i < own->vertices.count; i++)
    copy_vertex(&whole, find_in_whole(portion, &own->vertices, i, &whole.space.vertices), solution,
                i);
  return true;
}

/** Enters the part's values, and minus infinity where it has none. */
static void enter_part(const Solution *part, const Solution *whole) {
  const Space *own = &part->space;
  for (Size k = 0; k < vector_size(&whole->space); k++)
    whole->x[k] = -INFINITY;
  for (Size k = 0; k < node_numbers(&whole->space); k++)
    whole->target[k] = -INFINITY;
  for (Index i = 0; i < own->nodes.count; i++) {
    const Index node = find_in_whole(part->portion, &own->nodes, i, &whole->space.nodes);
    if (node != NO_INDEX)
      copy_node(part, i, whole, node);
  }
  for (Index i = 0; i < own->vertices.count; i++) {
    const Index vertex = find_in_whole(part->portion, &own->vertices, i, &whole->space.vertices);
    if (vertex != NO_INDEX)
      copy_vertex(part, i, whole, vertex);
  }
}

/** The maximum is the value of whichever processes have one. */
static void merge_on_first(const Team *team, Size count, double *value) {
  MPI_Reduce(team->rank == 0 ? MPI_IN_PLACE : value, team->rank == 0 ? value : NULL, (int)count,
             MPI_DOUBLE, MPI_MAX, 0, team->all);
}

bool share_collect(Pool *pool, Team *team, const Solution *part, Solution *whole) {
  *whole = *part;
  if (!part->portion)
    return true;
  const Topology *topology = &part->portion->whole->topology;
  int level = part->level;
  while (level > 0 && numbering_predict(topology, 2 << level) > PICTURE_NODES)
    level--;
  if (!make_room(pool, topology, level, whole) || !team_is_ready(team))
    return false;
  enter_part(part, whole);
  merge_on_first(team, vector_size(&whole->space), whole->x);
  merge_on_first(team, node_numbers(&whole->space), whole->target);
  whole->portion = NULL;
  return true;
}
