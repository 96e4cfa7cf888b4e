#include "solver/memory.h"

#include "cycle/single/single.h"
#include "solver/cgroup.h"
#include "solver/linear/worst_cells.h"
#include "solver/minres/minres.h"

#include <math.h>
#include <omp.h>
#include <sys/resource.h>
#include <unistd.h>

double memory_vector_size(const Topology *topology, int level) {
  const double n = ldexp(1, level < 200 ? level : 200); // Far past any memory, yet finite.
  return 2 * (topology->mesh->dim * numbering_predict(topology, 2 * n) +
              numbering_predict(topology, n));
}

int memory_krylov_depth(double vector_size) {
  return (int)fmin(32, fmax(4, 128e6 / (2 * sizeof(double) * vector_size)));
}

static double curved_share(const Mesh *mesh) {
  double curved = 0;
  for (Index cell = 0; mesh->bend && cell < mesh->cell_count; cell++)
    curved += mesh_is_curved(mesh, cell);
  return curved / mesh->cell_count;
}

/** Rows, numbering, weights and patterns. Only the rows near the faces of coarse cells have their
 * own pattern, and only in curved cells do the values grow with the level. The Krylov method has
 * a copy of them in single precision. The factors are fitted. */
static double level_bytes(const Topology *topology, int level, double curved, bool has_copy) {
  const Mesh *mesh = topology->mesh;
  const double size = memory_vector_size(topology, level);
  const double near_faces = fmin(1, ldexp(mesh->dim == 2 ? 10 : 14, -level));
  const double own_values = (mesh->dim == 2 ? 120 : 160) * size;
  const double values =
      fmin(own_values, (mesh->dim == 2 ? 8e3 : 70e3) * mesh->cell_count + curved * own_values);
  return size * (22 + near_faces * (mesh->dim == 2 ? 35 : 55)) + values +
         (has_copy ? fmin(0.55 * values, SINGLE_COPY_LIMIT) : 0);
}

double memory_of_patches(const Problem *problem, int reach) {
  const Topology *topology = &problem->domain->topology;
  const double planes = 1400 + 1100 * fmin(problem->level, LEVEL_LIMIT); // Their factors fill in.
  const double each =
      (topology->mesh->dim == 2 ? 950 : planes) * (problem_restriction(problem) ? 2 : 1);
  return worst_cells_share(topology->mesh, reach) * each *
         memory_vector_size(topology, problem->level);
}

/* Minimum degree fills about n log n entries in 2D and n^(3/2) in 3D. The factors are fitted. */
double memory_of_factors(int dim, double size, bool is_real) {
  return (is_real ? 2 : 1) * size * (dim == 2 ? 220 * log2(size) : 70 * sqrt(size));
}

double memory_cheap_size(int dim, double finest_size) {
  return dim == 2 ? fmax(6000, finest_size / 50) : fmax(4000, 12 * sqrt(finest_size));
}

double memory_affordable_size(int dim, double finest_size) {
  return dim == 2 ? fmax(80000, finest_size / 12) : fmax(30000, 70 * sqrt(finest_size));
}

/** The factors of the coarsest level, and the algebraic levels if it is one of them. */
static double bottom_bytes(const Problem *problem, const Method *method, int coarsest, int finest) {
  const Topology *topology = &problem->domain->topology;
  const int dim = topology->mesh->dim;
  const bool is_real = problem_restriction(problem) != NULL;
  const double size = memory_vector_size(topology, coarsest);
  const double top = memory_vector_size(topology, finest);
  const double cheap = is_real ? fmin(top, memory_cheap_size(dim, top)) : 0;
  if (!method_deepens(method))
    return memory_of_factors(dim, fmax(size, cheap), is_real);
  return memory_of_factors(dim, fmax(fmin(size, 3000), cheap), is_real) + 200 * size;
}

/** For each number in a vector: the masses of control and observation, and what is sampled for them.
 * On the finest level only bounds and data give most rows their own values. */
static double mass_bytes(const Problem *problem, bool is_finest) {
  const Restrictions *given = &problem->restrictions;
  if (!problem_restriction(problem))
    return 0;
  const double rows = problem->domain->topology.mesh->dim == 2 ? 150 : 350;
  const bool has_own_rows =
      !is_finest || problem->level == 0 || given->lower || given->upper || given->data.count > 0;
  return 60 + (has_own_rows ? rows : 0);
}

/** The vectors of the finest level, beyond those of the smoother. */
static double top_vectors(const Method *method, double size) {
  const double common = 4.7; // x, b, r, scratch, the target and the gauge.
  if (method->kind == METHOD_MINRES)
    return common + MINRES_VECTORS + 1; // The blocks take about one more.
  return common + (method->krylov ? 2 * memory_krylov_depth(size) : 0);
}

double memory_estimate(const Problem *problem, const Method *method) {
  const Topology *topology = &problem->domain->topology;
  const int finest = problem->level < 200 ? problem->level : 200;
  const int coarsest = method_coarsest(method, finest);
  double bytes =
      bottom_bytes(problem, method, coarsest, finest) + 200.0 * problem->restrictions.data.count;
  if (finest > coarsest || method_deepens(method))
    bytes += method->cycle.smoother == &projection_smoother && method->kind == METHOD_MULTIGRID
                 ? memory_of_patches(problem, 0)
                 : 0;
  const double curved = curved_share(topology->mesh);
  for (int k = finest; k >= coarsest && k > finest - LEVEL_LIMIT; k--) {
    const double size = memory_vector_size(topology, k);
    const double vectors = (k == finest ? top_vectors(method, size) : 2) +
                           (k > coarsest ? method->cycle.smoother->vectors : 0);
    bytes += level_bytes(topology, k, curved, method->krylov) + sizeof(double) * vectors * size +
             mass_bytes(problem, k == finest) * size;
  }
  return bytes;
}

static double process_limit(int resource) {
  struct rlimit limit;
  return getrlimit(resource, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY
             ? (double)limit.rlim_cur
             : INFINITY;
}

double memory_available_to_each(int processes) {
  const double page = (double)sysconf(_SC_PAGESIZE);
  const double mapped = page * cgroup_number_in("/proc/self", "statm", 0);
  // Limits also count what is mapped but hardly touched: the stacks of the threads, and a buffer
  // that OpenBLAS, if it is refused, asks for again without end.
  const double reserved = 140e6 + 8.5e6 * (omp_get_max_threads() - 1);
  double bytes =
      fmin(page * (double)sysconf(_SC_PHYS_PAGES), cgroup_memory_limit("/proc/self")) / processes;
  bytes = fmin(bytes, process_limit(RLIMIT_DATA) - reserved);
  return fmax(0, fmin(bytes, process_limit(RLIMIT_AS) - mapped - reserved));
}

double memory_available(void) {
  return memory_available_to_each(1);
}

bool memory_check(Error *error, int level, double bytes) {
  const double available = memory_available();
  return bytes <= available ||
         error_set(error, STOKESMG_TOO_LARGE,
                   "level %d needs %s %.3g GB of memory, but only %.3g GB is available; choose a "
                   "lower level",
                   level, level > 200 ? "more than" : "an estimated", bytes / 1e9, available / 1e9);
}
