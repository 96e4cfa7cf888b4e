/** @file
 * Whether a team can solve a problem, and whether it splits it. */
#include "mpi/hierarchy.h"
#include "mpi/portion.h"
#include "solver/linear/worst_cells.h"
#include "solver/memory.h"
#include <math.h>
#include <stdio.h>
#include <string.h>

static bool refuse_serial(Error *error, const Problem *problem, const Method *method) {
  if (problem_restriction(problem))
    return error_set(error, STOKESMG_BAD_INPUT,
                     "%s cannot run on %d ranks; use one rank, with threads",
                     problem_restriction(problem), method->team->size);
  if (method->kind != METHOD_MULTIGRID)
    return error_set(error, STOKESMG_BAD_INPUT,
                     "the method %s cannot run on %d ranks; use fast or paper, or one rank",
                     method->kind == METHOD_DIRECT ? "direct" : "minres", method->team->size);
  return method->cycle.smoother->distributed ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "the smoother %s cannot run on %d ranks; use projection or normal, or one rank",
                   method->cycle.smoother->name, method->team->size);
}

/** The hash of Fowler, Noll and Vo, continued over more bytes. */
static uint64_t mix(uint64_t hash, const void *bytes, size_t count) {
  for (size_t i = 0; i < count; i++)
    hash = (hash ^ ((const unsigned char *)bytes)[i]) * 0x100000001B3U;
  return hash;
}

/** A digest of the mesh, the conditions and the options. Fields cannot be compared. */
static uint64_t digest(const Problem *problem, const Method *method) {
  const Mesh *mesh = problem->domain->topology.mesh;
  const CycleOptions *cycle = &method->cycle;
  char options[512];
  (void)snprintf(options, sizeof options, "%d %a %a %d %d %d %a %d %d %d %d %a %s", problem->level,
                 problem->alpha, problem->viscosity, problem->velocity_count, method->krylov,
                 method->full_start, method->tolerance, method->max_iterations, (int)cycle->shape,
                 cycle->pre, cycle->post, cycle->tau, cycle->smoother->name);
  uint64_t hash = mix(0xCBF29CE484222325U, options, strlen(options));
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    hash = mix(hash, mesh->cell[cell].vertex, (size_t)(mesh->dim + 1) * sizeof(Index));
  hash = mix(hash, mesh->position, (size_t)mesh->vertex_count * sizeof(Position));
  if (mesh->bend)
    hash = mix(hash, mesh->bend, (size_t)mesh->cell_count * sizeof(Bend));
  return mix(hash, problem->domain->condition, (size_t)mesh->cell_count * SUPPORTS * sizeof(Index));
}

/** Hosts may have different files under one name. */
static bool check_same_problem(Error *error, const Problem *problem, const Method *method) {
  const uint64_t own = digest(problem, method);
  uint64_t first = own;
  if (!team_is_ready(method->team))
    return false;
  MPI_Bcast(&first, 1, MPI_UINT64_T, 0, method->team->all);
  return own == first ||
         error_set(error, STOKESMG_BAD_INPUT,
                   "rank %d has another mesh or other options than rank 0", method->team->rank);
}

/** A share of the fine levels, and all of the gathered ones. */
static double bytes_of_rank(const Share *share, int partitioned) {
  const double all = memory_estimate(share->whole, share->method);
  if (!share->is_split)
    return all;
  Problem gathered = *share->whole;
  Method method = *share->method;
  gathered.level = hierarchy_gathered_level(share, partitioned);
  method.krylov = false;
  if (method.cycle.shape == CYCLE_TWO_GRID)
    method.kind = METHOD_DIRECT;
  const double common = memory_estimate(&gathered, &method);
  return common + FAIR_SHARE * fmax(0, all - common) / method.team->size;
}

static bool check_memory(Error *error, Share *share, int partitioned) {
  const Team *team = share->method->team;
  const double bytes = bytes_of_rank(share, partitioned);
  const double available = memory_available_to_each(team->on_host);
  share->spare = available - bytes;
  return bytes <= available ||
         error_set(
             error, STOKESMG_TOO_LARGE,
             "level %d needs an estimated %.3g GB of memory on each of %d ranks, but rank %d, "
             "one of %d on its host, has only %.3g GB; choose a lower level or more hosts",
             share->whole->level, bytes / 1e9, team->size, team->rank, team->on_host,
             available / 1e9);
}

/** A refinement that is partitioned is gathered, so a split needs one more above it. Level 0 can be
 * split too if there are algebraic levels to gather. */
static bool can_split(const Problem *problem, const Method *method) {
  const Topology *topology = &problem->domain->topology;
  if (problem->level > 0)
    return partition_cells(topology->mesh, problem->level - 1) >= method->team->size;
  return method_deepens(method) && memory_vector_size(topology, 0) > SMALL_LEVEL &&
         topology->mesh->cell_count >= method->team->size;
}

/** Shared levels have no patches. Cells that need them leave the work undivided, if every rank has
 * the memory for that. */
static bool needs_patches(const Problem *problem, const Method *method) {
  const double aspect = worst_cells_aspect(problem->domain->topology.mesh);
  if (method->cycle.smoother != &projection_smoother ||
      aspect <= (problem->domain->topology.mesh->dim == 2 ? 8 : 20))
    return false;
  double excess =
      memory_estimate(problem, method) - memory_available_to_each(method->team->on_host);
  team_largest(method->team, 1, &excess);
  warning_send(method->warnings,
               "a cell is %.3g times as long as high, and ranks cannot share the patches that flat "
               "cells need; %s",
               aspect,
               excess <= 0 ? "each solves the whole problem, so one rank with threads is faster"
                           : "the iteration may be slow or fail");
  return excess <= 0;
}

bool share_plan(Pool *pool, const Problem *problem, const Method *method, Share *share) {
  Error *error = pool->error;
  const int level = problem->level;
  *share = (Share){problem, method, .own = *problem};
  if (team_size(method->team) == 1) {
    const double bytes = memory_estimate(problem, method);
    share->spare = memory_available() - bytes;
    return share->spare >= 0 || memory_check(error, level, bytes);
  }
  if (!refuse_serial(error, problem, method) || !check_same_problem(error, problem, method))
    return false;
  if (level > LEVEL_LIMIT)
    return error_set(error, STOKESMG_TOO_LARGE, "level %d is past the limit of %d", level,
                     LEVEL_LIMIT);
  share->is_split = can_split(problem, method) && !needs_patches(problem, method);
  if (!check_memory(error, share, 0))
    return false;
  share->portion = portion_new(pool, method->team, problem->domain,
                               share->is_split && level > 0 ? level - 1 : level);
  if (!share->portion || !check_memory(error, share, share->portion->partition.level))
    return false;
  if (share->is_split) {
    share->own.domain = &share->portion->domain;
    share->own.level -= share->portion->partition.level;
  }
  return true;
}
