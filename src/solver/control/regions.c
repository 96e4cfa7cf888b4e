/** @file
 * Which elements and facets are controlled, and which observed. */
#include "solver/control/control.h"
#include "solver/control/points.h"
#include "space/element.h"

#include <math.h>

static bool test_centroids(Error *error, const Space *space, const Field *formula, Size first,
                           Size count, bool *is_chosen) {
  Position centroid[BATCH];
  Position value[BATCH];
  PARALLEL_FOR(count == BATCH)
  for (Size k = 0; k < count; k++) {
    const FiniteElement element = element_of(space, first + k);
    centroid[k] = element_centroid(&element);
  }
  if (!field_evaluate(error, formula, count, centroid, value))
    return false;
  for (Size k = 0; k < count; k++) {
    if (isnan(value[k].x[0]))
      return field_refuse(error, formula, "is not a number", space->nodes.dim, centroid[k]);
    is_chosen[first + k] = value[k].x[0] != 0;
  }
  return true;
}

static bool choose_elements(Pool *pool, const Space *space, const Region *region, const char *name,
                            Extent *extent) {
  const Size count = space_element_count(space);
  bool *is_chosen = extent->element = POOL_NEW(pool, bool, count);
  if (!is_chosen)
    return false;
  for (Size e = 0; e < count && region->cell; e++)
    is_chosen[e] = region->cell[refine_ancestor(&space->vertices, e)];
  for (Size e = 0; e < count && !region->cell; e += BATCH)
    if (!test_centroids(pool->error, space, &region->formula, e,
                        count - e < BATCH ? count - e : BATCH, is_chosen))
      return false;
  for (Size e = 0; e < count; e++)
    if (is_chosen[e])
      return true;
  return error_set(pool->error, STOKESMG_BAD_INPUT, "the %s region is empty: %s", name,
                   region->cell ? "its group has no cells"
                                : "its formula is zero at the centroid of every element; if the "
                                  "region is small, raise --level");
}

/** Where the velocity is given there is nothing to control, and nothing to learn. */
static bool check_facets(Error *error, const Domain *domain, Facets facets, const char *name) {
  for (Index k = 0; k < facets.count; k++)
    if (domain->condition[facets.face[k]] != UNCONSTRAINED)
      return error_set(error, STOKESMG_BAD_INPUT,
                       "the %s boundary has a given velocity, as every wall has; open it with "
                       "--outflow or --traction",
                       name);
  return true;
}

/** Leaves `points` NULL for the whole domain, unless they are needed anyway. */
static bool lay(Control *control, const Region *region, const char *name, bool needs_points,
                Extent *extent, const Measure **points) {
  const Space *space = &control->solution->space;
  const bool is_whole = region_is_whole(region);
  if (is_whole && !needs_points)
    return true;
  extent->boundary = region->boundary;
  if (!check_facets(control->pool.error, control->problem->domain, region->boundary, name) ||
      (region_has_elements(region) &&
       !choose_elements(control->results, space, region, name, extent)))
    return false;
  Measure *measure = POOL_NEW(&control->pool, Measure, 1);
  if (!measure || !points_of_extent(&control->pool, space, extent, measure))
    return false;
  *points = measure;
  extent->node = is_whole ? NULL : points_reach(control->results, measure);
  return is_whole || extent->node;
}

bool regions_lay(Control *control) {
  const Restrictions *given = &control->problem->restrictions;
  Solution *solution = control->solution;
  if (!lay(control, &given->control, "control", control->is_bounded, &solution->controlled,
           &control->controlled) ||
      !lay(control, &given->observation, "observed", false, &solution->observed,
           &control->observed))
    return false;
  control->observed_size = control->observed
                               ? points_weight(control->observed)
                               : mesh_measure(control->problem->domain->topology.mesh);
  return true;
}
