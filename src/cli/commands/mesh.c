/** @file
 * `stokesmg mesh`: what was read, and what refinement would make of it. */
#include "api/input/coarse_mesh.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/json.h"
#include <math.h>

/** Counts are held in doubles, and are exact well beyond this. */
#define COUNT_LIMIT 1e15

/** The counts of a refined mesh. */
typedef struct {
  const Mesh *mesh;
  int level;
  double cells, vertices;
  double *facets, *interior; /**< For each part. */
} Census;

/** With n subdivisions, a face of m vertices has (n - 1 choose m - 1) vertices in its interior. */
static double count_vertices(const Topology *topology, double n) {
  const double inside[] = {0, 1, n - 1, (n - 1) * (n - 2) / 2, (n - 1) * (n - 2) * (n - 3) / 6};
  double count = 0;
  for (Index cell = 0; cell < topology->mesh->cell_count; cell++)
    for (Index support = 1; support < 2 << topology->mesh->dim; support++)
      if (topology->owner[SUPPORTS * cell + support] == SUPPORTS * cell + support)
        count += inside[__builtin_popcount((unsigned)support)];
  return count;
}

static bool count_part(const Topology *topology, Index number, Census *census, Error *error) {
  const Part *part = &topology->mesh->part[number];
  const double children = ldexp(1, census->level * (topology->mesh->dim - 1));
  Pool scratch = {.error = error};
  Index *face = POOL_NEW(&scratch, Index, part->facet_count);
  const bool found =
      face && topology_find_facets(&scratch, topology, part->facet_count, part->facet, face);
  for (Index i = 0; found && i < part->facet_count; i++) {
    census->facets[number] += children;
    census->interior[number] += topology_is_unshared(topology, face[i]) ? 0 : children;
  }
  pool_free(&scratch);
  return found;
}

static bool take_census(Pool *pool, const Topology *topology, int level, Census *census) {
  const Mesh *mesh = topology->mesh;
  *census = (Census){.mesh = mesh,
                     .level = level,
                     .cells = ldexp(mesh->cell_count, level * mesh->dim),
                     .vertices = count_vertices(topology, ldexp(1, level))};
  if (census->cells > COUNT_LIMIT)
    error_set(pool->error, STOKESMG_TOO_LARGE,
              "level %d has %.3g cells, more than the %g that can be counted", level, census->cells,
              COUNT_LIMIT);
  census->facets = POOL_NEW(pool, double, mesh->part_count);
  census->interior = POOL_NEW(pool, double, mesh->part_count);
  bool counted = census->interior != NULL;
  for (Index i = 0; counted && i < mesh->part_count; i++)
    counted = count_part(topology, i, census, pool->error);
  return counted;
}

static double region_cells(const Census *census, Index number) {
  return ldexp(census->mesh->group[number].cell_count, census->level * census->mesh->dim);
}

static void print_json(const Census *census) {
  const Mesh *mesh = census->mesh;
  Json json = {.stream = stdout};
  json_open(&json, NULL, '{');
  json_number(&json, "dimension", mesh->dim);
  json_number(&json, "level", census->level);
  json_number(&json, "cells", census->cells);
  json_number(&json, "vertices", census->vertices);
  json_number(&json, "measure", mesh_measure(mesh));
  json_open(&json, "boundary", '[');
  for (Index i = 0; i < mesh->part_count; i++) {
    json_open(&json, NULL, '{');
    json_number(&json, "tag", mesh->part[i].tag);
    json_text(&json, "name", mesh->part[i].name);
    json_number(&json, "facets", census->facets[i]);
    json_number(&json, "interior", census->interior[i]);
    json_close(&json, '}');
  }
  json_close(&json, ']');
  json_open(&json, "regions", '[');
  for (Index i = 0; i < mesh->group_count; i++) {
    json_open(&json, NULL, '{');
    json_number(&json, "tag", mesh->group[i].tag);
    json_text(&json, "name", mesh->group[i].name);
    json_number(&json, "cells", region_cells(census, i));
    json_close(&json, '}');
  }
  json_close(&json, ']');
  json_close(&json, '}');
}

static void print_report(const Census *census) {
  const Mesh *mesh = census->mesh;
  printf("Dimension  %d\nLevel      %d\nCells      %.0f\nVertices   %.0f\n%-10s %.12g\n\n",
         mesh->dim, census->level, census->cells, census->vertices,
         mesh->dim == 2 ? "Area" : "Volume", mesh_measure(mesh));
  puts(mesh->part_count > 0 ? "     Tag     Facets   Interior  Name"
                            : "The boundary has no named or tagged parts.");
  for (Index i = 0; i < mesh->part_count; i++) {
    printf("%8d %10.0f %10.0f  ", mesh->part[i].tag, census->facets[i], census->interior[i]);
    console_write(stdout, mesh->part[i].name);
    putchar('\n');
  }
  for (Index i = 0; i < mesh->group_count; i++) {
    printf("%s%8d %10.0f  ", i == 0 ? "\n     Tag      Cells  Region\n" : "", mesh->group[i].tag,
           region_cells(census, i));
    console_write(stdout, mesh->group[i].name);
    putchar('\n');
  }
}

static ExitCode run(stokesmg_solver *solver, const Arguments *arguments) {
  stokesmg_status status = stokesmg_set(solver, "mesh", arguments->operand);
  if (status == STOKESMG_OK)
    status = arguments_apply(arguments, solver);
  if (status != STOKESMG_OK)
    return console_finish(status, stokesmg_message(solver));
  if (!arguments_switch(solver, OPTION_QUIET))
    console_watch(solver);
  Pool pool = {.error = &solver->error};
  const Topology *topology = coarse_mesh_load(solver, &(Measurements){0});
  Census census;
  console_clear();
  if (topology &&
      take_census(&pool, topology, (int)setting_number(solver, OPTION_LEVEL, 0), &census))
    (arguments_switch(solver, OPTION_JSON) ? print_json : print_report)(&census);
  pool_free(&pool);
  return console_finish(solver->error.status, solver->error.message);
}

const Command MESH_COMMAND = {
    .name = "mesh",
    .operand = "MESH",
    .summary = "Check a mesh, and list its counts, boundary parts and regions",
    .options = (const Option *const[]){&OPTIONS[OPTION_LEVEL], &OPTIONS[OPTION_JSON],
                                       &OPTIONS[OPTION_QUIET], NULL},
    .notes = "MESH is square, cube or a Gmsh file. The level defaults to 0; a refined mesh is\n"
             "counted without being built.\n",
    .distributed = true,
    .run = run,
};
