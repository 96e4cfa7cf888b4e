#include "mpi/bisection.h"

/** The first four serve in the plane. */
static const Position NORMALS[] = {{{1, 0, 0}},  {{0, 1, 0}}, {{1, 1, 0}},
                                   {{1, -1, 0}}, {{0, 0, 1}}, {{1, 0, 1}},
                                   {{1, 0, -1}}, {{0, 1, 1}}, {{0, 1, -1}}};

/** Ties go by number, so the cut depends on the set alone. */
static bool is_below(Position normal, const Tile *a, const Tile *b) {
  const double first = position_dot(normal, a->centre), second = position_dot(normal, b->centre);
  return first < second || (first == second && a->number < b->number);
}

/** Hoare's selection: puts the `lower` lowest tiles first. */
static void select_lowest(Position normal, Size count, Size lower, Tile *tile) {
  for (Size left = 0, right = count - 1; left < right;) {
    const Tile pivot = tile[lower];
    Size i = left, j = right;
    while (i <= j) {
      while (i < right && is_below(normal, &tile[i], &pivot))
        i++;
      while (j > left && is_below(normal, &pivot, &tile[j]))
        j--;
      if (i <= j) {
        const Tile moved = tile[i];
        tile[i++] = tile[j];
        tile[j--] = moved;
      }
    }
    left = j < lower ? i : left;
    right = lower < i ? j : right;
  }
}

static Size count_shared(Cutter *cutter, Size count, Size lower, const Tile *tile) {
  const Size below = ++cutter->stamp;
  Size shared = 0;
  for (Size t = 0; t < count; t++)
    for (int corner = 0; corner <= cutter->dim; corner++) {
      Size *mark = &cutter->mark[tile[t].corners.vertex[corner]];
      shared += t >= lower && *mark == below;
      *mark = t < lower ? below : 0;
    }
  return shared;
}

void bisection_cut(Cutter *cutter, Size count, Size lower, Tile *tile) {
  if (lower <= 0 || lower >= count)
    return;
  int best = 0;
  Size fewest = INT64_MAX;
  for (int n = 0; n < cutter->dim * cutter->dim; n++) {
    select_lowest(NORMALS[n], count, lower, tile);
    const Size shared = count_shared(cutter, count, lower, tile);
    best = shared < fewest ? n : best;
    fewest = shared < fewest ? shared : fewest;
  }
  select_lowest(NORMALS[best], count, lower, tile);
}
