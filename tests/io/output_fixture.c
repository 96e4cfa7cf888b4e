#include "output_fixture.h"

#include <criterion/criterion.h>
#include <dirent.h>
#include <limits.h>
#include <signal.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

static Error error;
Pool output_pool = {.error = &error};
static char home[PATH_MAX];
static char scratch[] = "/tmp/stokesmg-output-XXXXXX";

void output_setup(void) {
  cr_assert(getcwd(home, sizeof home) && mkdtemp(scratch) && chdir(scratch) == 0);
}

static int visit_scratch(bool clear) {
  DIR *folder = opendir(".");
  cr_assert(folder);
  int count = 0;
  for (const struct dirent *entry; (entry = readdir(folder));)
    if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
      count++;
      if (clear)
        remove(entry->d_name);
    }
  closedir(folder);
  return count;
}

void output_teardown(void) {
  pool_free(&output_pool);
  if (chdir(scratch) == 0)
    visit_scratch(true);
  if (chdir(home) == 0)
    rmdir(scratch);
}

const char *output_home(void) {
  return home;
}

int scratch_entries(void) {
  return visit_scratch(false);
}

void scratch_put(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  cr_assert(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

const char *scratch_text(const char *path) {
  static char text[256];
  FILE *file = fopen(path, "r");
  cr_assert(file, "%s is missing", path);
  text[fread(text, 1, sizeof text - 1, file)] = '\0';
  fclose(file);
  return text;
}

void limit_file_size(long bytes) {
  struct rlimit limit;
  cr_assert(getrlimit(RLIMIT_FSIZE, &limit) == 0);
  limit.rlim_cur = bytes ? (rlim_t)bytes : limit.rlim_max;
  signal(SIGXFSZ, SIG_IGN);
  cr_assert(setrlimit(RLIMIT_FSIZE, &limit) == 0);
}

static void add_box(Mesh *mesh, const Mesh *unit, Position size, Position origin) {
  for (Index c = 0; c < unit->cell_count; c++) {
    Simplex *cell = &mesh->cell[mesh->cell_count++];
    for (int k = 0; k <= unit->dim; k++)
      cell->vertex[k] = mesh->vertex_count + unit->cell[c].vertex[k];
    if ((mesh_signed_volume(unit, c) > 0) == (c % 2 == 0)) {
      const Index first = cell->vertex[0];
      cell->vertex[0] = cell->vertex[2];
      cell->vertex[2] = first;
    }
  }
  for (Index v = 0; v < unit->vertex_count; v++, mesh->vertex_count++)
    for (int k = 0; k < unit->dim; k++)
      mesh->position[mesh->vertex_count].x[k] = origin.x[k] + size.x[k] * unit->position[v].x[k];
}

const Domain *boxes_domain(int dim, Position size, int count, const Position *origin,
                           Index condition) {
  Pool *pool = &output_pool;
  Mesh unit;
  cr_assert(mesh_unit_box(pool, dim, &unit));
  Mesh *mesh = POOL_NEW(pool, Mesh, 1);
  *mesh = (Mesh){.dim = dim,
                 .position = POOL_NEW(pool, Position, count * unit.vertex_count),
                 .cell = POOL_NEW(pool, Simplex, count * unit.cell_count)};
  for (int box = 0; box < count; box++)
    add_box(mesh, &unit, size, origin[box]);
  Index *conditions = POOL_NEW(pool, Index, SUPPORTS * mesh->cell_count);
  for (Index face = 0; face < SUPPORTS * mesh->cell_count; face++)
    conditions[face] = condition;
  Topology *topology = POOL_NEW(pool, Topology, 1);
  Domain *domain = POOL_NEW(pool, Domain, 1);
  cr_assert(topology_build(pool, mesh, topology) &&
            domain_build(pool, topology, conditions, domain));
  return domain;
}

Solution solved(Problem problem) {
  Method method;
  Solution solution;
  cr_assert(method_preset("direct", &method));
  cr_assert(solve_problem(&output_pool, &problem, &method, &solution), "%s", error.message);
  return solution;
}
