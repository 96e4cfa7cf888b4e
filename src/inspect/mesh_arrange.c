#include "inspect/mesh_arrange.h"

#include "inspect/keyed.h"

/** A diagonal must be shorter by this factor to win, so that rounding decides no tie. */
#define CLEARLY_SHORTER (1 - 1e-9)

/** Four times the squared distance between the midpoints of the edges 0-2 and 1-3. */
static double inner_diagonal(const Mesh *mesh, Simplex cell) {
  double sum = 0;
  for (int axis = 0; axis < 3; axis++) {
    double gap = 0;
    for (int i = 0; i < 4; i += 2)
      gap += mesh->position[cell.vertex[i]].x[axis] - mesh->position[cell.vertex[i + 1]].x[axis];
    sum += gap * gap;
  }
  return sum;
}

/** However often a tetrahedron is refined, its descendants have equal volumes, and edges parallel
 * and proportional to its own six or to its inner diagonal. The shortest of the three diagonals thus
 * gives the shortest edges at every level. Rotating three vertices goes through all three. */
static Simplex with_shortest_diagonal(const Mesh *mesh, Simplex cell) {
  Simplex best = cell;
  for (int turn = 0; turn < 2; turn++) {
    cell = (Simplex){{cell.vertex[0], cell.vertex[2], cell.vertex[3], cell.vertex[1]}};
    if (inner_diagonal(mesh, cell) < CLEARLY_SHORTER * inner_diagonal(mesh, best))
      best = cell;
  }
  return best;
}

static bool order_cells(Pool *scratch, Mesh *mesh) {
  Simplex *cell = POOL_NEW(scratch, Simplex, mesh->cell_count);
  Position *centre = POOL_NEW(scratch, Position, mesh->cell_count);
  if (!cell || !centre)
    return false;
  for (Index i = 0; i < mesh->cell_count; i++) {
    cell[i] = mesh->cell[i];
    for (int corner = 0; corner <= mesh->dim; corner++)
      for (int axis = 0; axis < 3; axis++)
        centre[i].x[axis] += mesh->position[cell[i].vertex[corner]].x[axis] / (mesh->dim + 1);
  }
  const Keyed *order = keyed_along_curve(scratch, mesh->cell_count, centre);
  for (Index i = 0; order && i < mesh->cell_count; i++)
    mesh->cell[i] = cell[order[i].item];
  return order != NULL;
}

bool mesh_arrange(Pool *pool, Mesh *mesh) {
  for (Index i = 0; mesh->dim == 3 && i < mesh->cell_count; i++)
    mesh->cell[i] = with_shortest_diagonal(mesh, mesh->cell[i]);
  Pool scratch = {.error = pool->error};
  const bool done = order_cells(&scratch, mesh);
  pool_free(&scratch);
  return done;
}
