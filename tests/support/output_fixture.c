#include "support/output_fixture.h"

#include <criterion/criterion.h>
#include <dirent.h>
#include <signal.h>
#include <sys/resource.h>

static Error error;
Pool output_pool = {.error = &error};

void output_teardown(void) {
  pool_free(&output_pool);
  scratch_leave();
}

int scratch_entries(void) {
  DIR *folder = opendir(".");
  cr_assert(folder);
  int count = 0;
  for (const struct dirent *entry; (entry = readdir(folder));)
    count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
  closedir(folder);
  return count;
}

const char *scratch_text(const char *path) {
  static char text[256];
  scratch_read(path, text, sizeof text);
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
