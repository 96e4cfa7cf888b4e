#include "mpi/hierarchy.h"

#include "linalg/compose.h"
#include "mpi/exchange.h"
#include "solver/memory.h"
#include <math.h>

int hierarchy_gathered_level(const Share *share, int partitioned) {
  const Problem *whole = share->whole;
  int level = (int)fmax(partitioned, method_coarsest(share->method, whole->level));
  while (level + 1 < whole->level &&
         memory_vector_size(&whole->domain->topology, level + 1) <= SMALL_LEVEL)
    level++;
  return level;
}

/** Gives a matrix the columns of the whole level. The values stay where they are. */
static bool renumber_columns(Pool *pool, const Index *map, Index columns, Sparse *matrix) {
  Size count = 0;
  for (Index i = 0; i < matrix->rows; i++)
    count += matrix->row[i].length;
  if (count > INDEX_LIMIT)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "the gathered level is too large");
  Index *column = POOL_NEW(pool, Index, count);
  if (!column)
    return false;
  for (Index i = 0, next = 0; i < matrix->rows; i++) {
    const Row row = matrix->row[i];
    matrix->row[i] = (Row){0, row.length, next, row.first_entry};
    for (Index j = 0; j < row.length; j++)
      column[next++] = map[sparse_column(matrix, row, j)];
  }
  matrix->columns = columns;
  matrix->offset = column;
  matrix->offset_count = (Index)count;
  return true;
}

/** Gives a matrix the rows of the whole level. Those of other processes are empty. */
static bool renumber_rows(Pool *pool, const Index *map, Index rows, Sparse *matrix) {
  Row *row = POOL_NEW(pool, Row, rows);
  if (!row)
    return false;
  for (Index i = 0; i < matrix->rows; i++)
    row[map[i]] = matrix->row[i];
  matrix->rows = rows;
  matrix->row = row;
  return true;
}

static bool link_lattice(Pool *pool, const Portion *portion, const Numbering *own,
                         const Numbering *whole, Sparse *embedding, Sparse *restriction) {
  const Index *map = portion_map(pool, portion, own, whole);
  return map && renumber_columns(pool, map, whole->count, embedding) &&
         renumber_rows(pool, map, whole->count, restriction);
}

/** Stacks the process's levels on the gathered ones. Its lowest is its part of their top, and serves
 * only to lead the transfers there. */
static bool stack(Pool *pool, const Portion *portion, const Multigrid *own, Multigrid *multigrid) {
  const Space *part = &own->grid[own->coarsest].level.space;
  Grid *top = &multigrid->grid[multigrid->finest];
  for (int k = own->coarsest + 1; k <= own->finest; k++)
    multigrid->grid[++multigrid->finest] = own->grid[k];
  top->x = POOL_NEW(pool, double, top->level.kkt.size);
  top->b = POOL_NEW(pool, double, top->level.kkt.size);
  Transfer *link = &top[1].transfer;
  link->gather = top[1].level.kkt.node_halo;
  return link_lattice(pool, portion, &part->nodes, &top->level.space.nodes, &link->embed_velocity,
                      &link->restrict_velocity) &&
         link_lattice(pool, portion, &part->vertices, &top->level.space.vertices,
                      &link->embed_pressure, &link->restrict_pressure);
}

/** Positions computed from the portion's vertices would differ in the last bit from those on one
 * process, and a field with a jump along a mesh line would then be another field. */
static bool locate_nodes(Pool *pool, const Portion *portion, const Numbering *own,
                         Numbering *nodes) {
  *nodes =
      (Numbering){&portion->whole->topology, own->dim,
                  own->subdivisions << portion->partition.level, own->count, .count = own->count};
  nodes->point = POOL_NEW(pool, Point, own->count);
  nodes->home = POOL_NEW(pool, Home, own->count);
  if (!nodes->home)
    return false;
  PARALLEL_FOR(own->count > PARALLEL_ROWS)
  for (Index node = 0; node < own->count; node++) {
    const Place place = portion_locate(portion, own, node);
    nodes->point[node] = place.point;
    nodes->home[node] = (Home){place.cell, node};
  }
  return true;
}

/** The rows of an embedding that belong to the process's points, and their transpose. */
static bool keep_own_rows(Pool *pool, const Portion *portion, const Numbering *own,
                          const Numbering *whole, Sparse *embedding, Sparse *restriction) {
  const Index *map = portion_map(pool, portion, own, whole);
  Row *row = POOL_NEW(pool, Row, own->count);
  if (!row)
    return false;
  for (Index i = 0; i < own->count; i++)
    row[i] = embedding->row[map[i]];
  embedding->rows = own->count;
  embedding->row = row;
  return sparse_transpose(pool, embedding, restriction);
}

/** Puts the process's part of level 0 in the place of the whole, above the algebraic levels. */
static bool replace_top(Pool *pool, const Portion *portion, const Multigrid *own,
                        Multigrid *multigrid) {
  if (multigrid->finest == 0)
    return error_set(pool->error, STOKESMG_BAD_INPUT,
                     "the mesh cannot be coarsened, so ranks cannot share level 0; refine it");
  Grid *top = &multigrid->grid[multigrid->finest];
  const Space whole = top->level.space;
  top->level = own->grid[0].level;
  Real *scratch = POOL_NEW(pool, Real, top[-1].level.kkt.size);
  for (int k = 0; k < multigrid->finest; k++)
    multigrid->grid[k].level.scratch = scratch;
  Transfer *link = &top->transfer;
  link->gather = top->level.kkt.node_halo;
  return keep_own_rows(pool, portion, &top->level.space.nodes, &whole.nodes, &link->embed_velocity,
                       &link->restrict_velocity) &&
         keep_own_rows(pool, portion, &top->level.space.vertices, &whole.vertices,
                       &link->embed_pressure, &link->restrict_pressure);
}

/** The levels of the whole mesh up to `level` go to `upper`, the algebraic ones to `pool`. */
static bool build_gathered(Pool *pool, Pool *upper, const Share *share, int level,
                           Multigrid *multigrid) {
  Problem problem = *share->whole;
  problem.level = level;
  Family *family = POOL_NEW(upper, Family, 1);
  return family && family_build(upper, &problem.domain->topology, level, family) &&
         multigrid_build_levels(upper, &problem, family,
                                method_coarsest(share->method, share->whole->level), multigrid) &&
         (!method_deepens(share->method) || multigrid_deepen(pool, family, multigrid));
}

static bool join_gathered(Pool *pool, const Share *share, int gathered, const Multigrid *own,
                          Multigrid *multigrid) {
  if (share->whole->level > 0)
    return build_gathered(pool, pool, share, gathered, multigrid) &&
           stack(pool, share->portion, own, multigrid);
  Pool temporary = {.error = pool->error};
  const bool done = build_gathered(pool, &temporary, share, 0, multigrid) &&
                    replace_top(pool, share->portion, own, multigrid);
  pool_free(&temporary);
  return done;
}

bool share_build(Pool *pool, const Share *share, Family *family, Multigrid *multigrid,
                 Numbering *nodes) {
  const Portion *portion = share->portion;
  const int gathered = hierarchy_gathered_level(share, portion->partition.level);
  const int lowest = gathered - portion->partition.level;
  for (int k = lowest; k <= share->own.level; k++) {
    family->vertex_halo[k] =
        halo_new(pool, share->method->team, portion, &family->space[k].vertices);
    family->node_halo[k] = halo_new(pool, share->method->team, portion, &family->space[k].nodes);
  }
  Multigrid *own = POOL_NEW(pool, Multigrid, 1);
  return own && multigrid_build_levels(pool, &share->own, family, lowest, own) &&
         join_gathered(pool, share, gathered, own, multigrid) &&
         locate_nodes(pool, portion, &family->space[share->own.level].nodes, nodes);
}
