#include "solver/control/probe.h"

#include "solver/control/interval.h"
#include "space/locator.h"

#include <math.h>

/** How many cell heights a probe may lie outside. A curved mesh only approximates its wall. */
static double tolerance(const Mesh *mesh) {
  return mesh->bend ? 1e-3 : 1e-6;
}

bool probe_check(Error *error, const Problem *problem) {
  const Mesh *mesh = problem->domain->topology.mesh;
  Pool scratch = {.error = error};
  Locator locator;
  bool done = problem->probe_count == 0 || locator_build(&scratch, mesh, tolerance(mesh), &locator);
  for (Index k = 0; k < problem->probe_count && done; k++) {
    const Position at = problem->probe[k];
    done = locator_find(&locator, at).cell != NO_INDEX ||
           error_set(error, STOKESMG_BAD_INPUT,
                     mesh->dim == 2 ? "the probe at (%g, %g) lies outside the mesh"
                                    : "the probe at (%g, %g, %g) lies outside the mesh",
                     at.x[0], at.x[1], at.x[2]);
  }
  pool_free(&scratch);
  return done;
}

Probed probe_element(const Solution *solution, const FiniteElement *element, const Basis *basis) {
  const Size dim = element->map.dim;
  const double beta = 1 / sqrt(solution->alpha);
  const double *pressure = solution->x + 2 * dim * solution->space.nodes.count;
  Probed probed = {.point = map_position(&element->map, basis->linear)};
  for (int j = 0; j < element->node_count; j++)
    for (Size c = 0; c < dim; c++) {
      const double *z = &solution->x[2 * (dim * element->node[j] + c)];
      probed.velocity.x[c] += basis->quadratic[j] * z[0];
      probed.control.x[c] += basis->quadratic[j] * z[1] * beta;
    }
  for (int i = 0; i <= dim; i++)
    probed.pressure -= basis->linear.of[i] * pressure[2 * (Size)element->vertex[i]];
  return probed;
}

/** A point on the rim of a region belongs to it, as the nodes there do. */
static bool is_controlled(const Extent *extent, Size number, const FiniteElement *element,
                          const Basis *basis) {
  if (!extent->node || (extent->element && extent->element[number]))
    return true;
  for (int j = 0; j < element->node_count; j++)
    if (fabs(basis->quadratic[j]) > 1e-6 && !extent->node[element->node[j]])
      return false;
  for (int i = 0; i <= element->map.dim; i++)
    if (basis->linear.of[i] < 1e-6)
      return true;
  return false;
}

static bool read_at(Error *error, const Problem *problem, const Solution *solution,
                    Location location, Probed *probed) {
  const Space *space = &solution->space;
  int level = 0;
  while (1 << level < space->vertices.subdivisions)
    level++;
  const ElementPoint at = location_on_level(space->nodes.dim, level, location);
  const FiniteElement element = element_of(space, at.element);
  const Basis basis = element_basis(space->nodes.dim, at.lambda);
  *probed = probe_element(solution, &element, &basis);
  if (!solution->control_off && is_controlled(&solution->controlled, at.element, &element, &basis))
    return interval_clamp(error, problem, probed->point, &probed->control);
  probed->control = (Position){{0, 0, 0}};
  return true;
}

/** Takes the mean over the processes that have the point. */
static Probed share(const Halo *halo, bool is_found, Probed own) {
  const Position u = own.velocity;
  const Position f = own.control;
  double sum[] = {u.x[0], u.x[1], u.x[2], f.x[0], f.x[1], f.x[2], own.pressure, is_found};
  halo_total(halo, 8, sum);
  return (Probed){.velocity = {{sum[0] / sum[7], sum[1] / sum[7], sum[2] / sum[7]}},
                  .control = {{sum[3] / sum[7], sum[4] / sum[7], sum[5] / sum[7]}},
                  .pressure = sum[6] / sum[7]};
}

bool probe_read(Pool *pool, const Problem *problem, const Halo *halo, Solution *solution) {
  if (problem->probe_count == 0)
    return true;
  const Mesh *mesh = solution->space.topology->mesh;
  const double refinement = ldexp(1, problem->level) / solution->space.vertices.subdivisions;
  Pool scratch = {.error = pool->error};
  Locator locator;
  solution->probed = POOL_NEW(pool, Probed, problem->probe_count);
  bool done =
      solution->probed && locator_build(&scratch, mesh, refinement * tolerance(mesh), &locator);
  for (Index k = 0; k < problem->probe_count && done; k++) {
    const Location location = locator_find(&locator, problem->probe[k]);
    Probed own = {0};
    done = location.cell == NO_INDEX || read_at(pool->error, problem, solution, location, &own);
    solution->probed[k] = share(halo, location.cell != NO_INDEX, own);
    solution->probed[k].point = problem->probe[k];
  }
  solution->probe_count = done ? problem->probe_count : 0;
  pool_free(&scratch);
  return done;
}
