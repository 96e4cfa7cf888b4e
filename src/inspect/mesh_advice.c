#include "inspect/mesh_advice.h"

#include "inspect/mesh_frame.h"
#include "mesh/domain.h"
#include <math.h>

/** An angle may exceed pi by this much and count as straight. */
#define STRAIGHT 1e-5

/** A ridge is where two facets of a cell meet: a vertex in 2D, an edge in 3D. */
typedef struct {
  double angle; /**< Summed over the cells around it. */
  int walls;    /**< The boundary facets that meet there. */
} Ridge;

static void add_ridges(const Topology *topology, Index cell, Ridge *ridge) {
  const CellFrame frame = frame_of_cell(topology->mesh, cell);
  for (int i = 0; i <= frame.dim; i++)
    for (int j = 0; j < i; j++) {
      const int support = support_of_cell(frame.dim) - support_of_corner(i) - support_of_corner(j);
      Ridge *shared = &ridge[topology->owner[SUPPORTS * cell + support]];
      shared->angle += frame_angle(&frame, i, j);
      shared->walls += topology_is_unshared(topology, topology_facet(topology, cell, i)) +
                       topology_is_unshared(topology, topology_facet(topology, cell, j));
    }
}

/** A connected domain is convex if it is so around each point of its boundary (Tietze and
 * Nakajima), so it is enough to look for a re-entrant or a pinched ridge. */
static bool advise_on_convexity(Pool *scratch, const Topology *topology, WarningSink warnings) {
  const Mesh *mesh = topology->mesh;
  Ridge *ridge = POOL_NEW(scratch, Ridge, (Size)SUPPORTS * mesh->cell_count);
  if (!ridge)
    return false;
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    add_ridges(topology, cell, ridge);
  for (Index face = 0; face < SUPPORTS * mesh->cell_count; face++) {
    if (ridge[face].walls <= 2 && (!ridge[face].walls || ridge[face].angle <= M_PI + STRAIGHT))
      continue;
    const int corner = __builtin_ctz((unsigned)face % SUPPORTS);
    const double *x = mesh->position[mesh->cell[face / SUPPORTS].vertex[corner]].x;
    warning_send(warnings,
                 "the domain is not convex, for instance at (%g, %g, %g); the convergence theory "
                 "assumes that it is",
                 x[0], x[1], x[2]);
    break;
  }
  return true;
}

bool mesh_advise(Pool *scratch, const Topology *topology, WarningSink warnings) {
  Domain domain;
  if (!domain_build(scratch, topology, NULL, &domain))
    return false;
  if (domain.exposed_cells > 0)
    warning_send(warnings,
                 "%d of %d cells %s no interior vertex; the convergence theory assumes one, and "
                 "the pressure there may be less accurate or undetermined",
                 domain.exposed_cells, topology->mesh->cell_count,
                 domain.exposed_cells == 1 ? "has" : "have");
  if (domain.piece_count > 1)
    warning_send(warnings,
                 "the mesh has %d disconnected pieces; each has its own pressure constant",
                 domain.piece_count);
  return advise_on_convexity(scratch, topology, warnings);
}
