#include "inspect/mesh_arrange.h"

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

/** A cell, at the sum of its corners. */
typedef struct {
  Position at;
  Index cell;
} Centre;

static int widest_axis(Index count, const Centre *centre) {
  Position low = centre[0].at, high = low;
  for (Index i = 1; i < count; i++)
    for (int axis = 0; axis < 3; axis++) {
      const double x = centre[i].at.x[axis];
      low.x[axis] = x < low.x[axis] ? x : low.x[axis];
      high.x[axis] = x > high.x[axis] ? x : high.x[axis];
    }
  const Position size = position_minus(high, low);
  const int wider = size.x[1] > size.x[0] ? 1 : 0;
  return size.x[2] > size.x[wider] ? 2 : wider;
}

/** Hoare's selection: the first half comes to lie below the second along an axis. The pivots follow
 * a linear congruential generator, so that no regular mesh makes it slow. */
static void split_at_median(Index count, Centre *centre, int axis) {
  uint64_t random = (uint64_t)count;
  for (Index low = 0, high = count - 1; low < high;) {
    random = random * 6364136223846793005U + 1442695040888963407U;
    const double pivot =
        centre[low + (Index)((random >> 33) % (uint64_t)(high - low + 1))].at.x[axis];
    Index i = low, j = high;
    while (i <= j) {
      while (centre[i].at.x[axis] < pivot)
        i++;
      while (centre[j].at.x[axis] > pivot)
        j--;
      if (i <= j) {
        const Centre lower = centre[j];
        centre[j--] = centre[i];
        centre[i++] = lower;
      }
    }
    low = j < count / 2 ? i : low;
    high = count / 2 < i ? j : high;
  }
}

/** Halves a list across its widest extent, and each half again. So a stretch of the list is a few
 * compact boxes, however the mesh is graded, and the halves are those of a Locator. */
// NOLINTNEXTLINE(misc-no-recursion): the depth is the logarithm of the count.
static void bisect(Index count, Centre *centre) {
  if (count <= 2)
    return;
  split_at_median(count, centre, widest_axis(count, centre));
#pragma omp task if (count > 4 * PARALLEL_ROWS)
  bisect(count / 2, centre);
  bisect(count - count / 2, centre + count / 2);
}

static void find_places(const Mesh *mesh, Centre *centre, Index *place) {
  for (Index i = 0; i < mesh->cell_count; i++) {
    centre[i].cell = i;
    for (int corner = 0; corner <= mesh->dim; corner++)
      centre[i].at = position_plus(centre[i].at, 1, mesh->position[mesh->cell[i].vertex[corner]]);
  }
#pragma omp parallel if (mesh->cell_count > 4 * PARALLEL_ROWS)
#pragma omp single
  bisect(mesh->cell_count, centre);
  for (Index i = 0; i < mesh->cell_count; i++)
    place[centre[i].cell] = i;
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
  Centre *centre = POOL_NEW(&scratch, Centre, mesh->cell_count);
  Index *place = POOL_NEW(&scratch, Index, mesh->cell_count);
  const bool done = centre && place;
  if (done) {
    find_places(mesh, centre, place);
    move_cells(mesh, place);
  }
  pool_free(&scratch);
  return done;
}
