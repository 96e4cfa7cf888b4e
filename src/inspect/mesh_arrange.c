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

/** Moves the corners 2, 3, 1 of a tetrahedron to the places 1, 2, 3. */
static Simplex turned(Simplex cell) {
  return (Simplex){{cell.vertex[0], cell.vertex[2], cell.vertex[3], cell.vertex[1]}};
}

/** The same for its edges: 01, 12, 02, 03, 13, 23 were 02, 23, 03, 01, 12, 13. */
static Bend turned_bend(Bend b) {
  return (Bend){{b.edge[2], b.edge[5], b.edge[3], b.edge[0], b.edge[1], b.edge[4]}};
}

/** However often a tetrahedron is refined, its descendants have equal volumes, and edges parallel
 * and proportional to its own six or to its inner diagonal. The shortest of the three diagonals thus
 * gives the shortest edges at every level. Turning three vertices goes through all three. */
static void choose_diagonal(const Mesh *mesh, Index cell) {
  Simplex trial = mesh->cell[cell];
  int best = 0;
  for (int turns = 1; turns < 3; turns++) {
    trial = turned(trial);
    if (inner_diagonal(mesh, trial) < CLEARLY_SHORTER * inner_diagonal(mesh, mesh->cell[cell])) {
      mesh->cell[cell] = trial;
      best = turns;
    }
  }
  for (int turn = 0; turn < best && mesh_is_curved(mesh, cell); turn++)
    mesh->bend[cell] = turned_bend(mesh->bend[cell]);
}

static const Keyed *along_curve(Pool *scratch, const Mesh *mesh) {
  Position *centre = POOL_NEW(scratch, Position, mesh->cell_count);
  if (!centre)
    return NULL;
  for (Index i = 0; i < mesh->cell_count; i++)
    for (int corner = 0; corner <= mesh->dim; corner++)
      for (int axis = 0; axis < 3; axis++)
        centre[i].x[axis] += mesh->position[mesh->cell[i].vertex[corner]].x[axis] / (mesh->dim + 1);
  return keyed_along_curve(scratch, mesh->cell_count, centre);
}

static void swap_cells(const Mesh *mesh, Index a, Index b) {
  const Simplex cell = mesh->cell[a];
  mesh->cell[a] = mesh->cell[b];
  mesh->cell[b] = cell;
  if (mesh->bend) {
    const Bend bend = mesh->bend[a];
    mesh->bend[a] = mesh->bend[b];
    mesh->bend[b] = bend;
  }
}

/** Moves each cell i to `place[i]`, and uses that list up. */
static void move_cells(const Mesh *mesh, Index *place) {
  for (Index g = 0; g < mesh->group_count; g++)
    for (Index k = 0; k < mesh->group[g].cell_count; k++)
      mesh->group[g].cell[k] = place[mesh->group[g].cell[k]];
  for (Index i = 0; i < mesh->cell_count; i++)
    while (place[i] != i) {
      const Index target = place[i];
      swap_cells(mesh, i, target);
      place[i] = place[target];
      place[target] = target;
    }
}

bool mesh_arrange(Pool *pool, Mesh *mesh) {
  for (Index i = 0; mesh->dim == 3 && i < mesh->cell_count; i++)
    choose_diagonal(mesh, i);
  Pool scratch = {.error = pool->error};
  const Keyed *order = along_curve(&scratch, mesh);
  Index *place = POOL_NEW(&scratch, Index, mesh->cell_count);
  const bool done = order && place;
  for (Index i = 0; done && i < mesh->cell_count; i++)
    place[order[i].item] = i;
  if (done)
    move_cells(mesh, place);
  pool_free(&scratch);
  return done;
}
