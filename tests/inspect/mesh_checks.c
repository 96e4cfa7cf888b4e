/** @file
 * Each fault of a mesh is found and named, sound meshes pass, and arranging changes no geometry. */
#include "support/reading.h"

#include "inspect/keyed.h"
#include "inspect/mesh_arrange.h"
#include "inspect/mesh_check.h"
#include <criterion/criterion.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST = 1600 };

/** A small mesh, as a table can hold it. */
typedef struct {
  const char *words; /**< Expected in the error or the warnings. */
  int dim;
  Index vertex_count, cell_count;
  double x[8][3];
  Index cell[4][4];
} Sample;

static Reading reading;
static Position position[MOST];
static Simplex cell[2 * MOST];

static bool check(Mesh mesh) {
  return mesh_check(&reading.pool, &mesh, (MeshLabels){0}, reading_start(&reading));
}

static Mesh mesh_of(const Sample *sample) {
  memcpy(position, sample->x, sizeof sample->x);
  memcpy(cell, sample->cell, sizeof sample->cell);
  return (Mesh){.dim = sample->dim,
                .vertex_count = sample->vertex_count,
                .cell_count = sample->cell_count,
                .position = position,
                .cell = cell};
}

// clang-format off
static const Sample FAULTS[] = {
    {"must be 2 or 3, not 4", 4, 3, 1, {{0}}, {{0}}},
    {"empty", 2, 3, 0, {{0}}, {{0}}},
    {"cell 0 uses vertex 3", 2, 3, 1, {{0, 0}, {1, 0}, {0, 1}}, {{0, 1, 3}}},
    {"cell 0 uses vertex -1", 2, 3, 1, {{0, 0}, {1, 0}, {0, 1}}, {{0, 1, -1}}},
    {"vertex 3 belongs to no cell", 2, 4, 1, {{0, 0}, {1, 0}, {0, 1}}, {{0, 1, 2}}},
    {"node 1 has y = nan", 2, 3, 1, {{0, 0}, {1, NAN}, {0, 1}}, {{0, 1, 2}}},
    {"node 1 has x = 1e+200", 2, 3, 1, {{0, 0}, {1e200, 0}, {0, 1}}, {{0, 1, 2}}},
    {"cell 0 is degenerate", 2, 3, 1, {{0, 0}, {1e-100, 0}, {0, 1e-100}}, {{0, 1, 2}}},
    {"cell 1 is degenerate: its nodes 0, 3, 1", 2, 4, 2,
     {{0, 0}, {0.3, 0.9}, {0, 1}, {0.1, 0.3}}, {{0, 1, 2}, {0, 3, 1}}},
    {"cell 0 is degenerate", 2, 3, 1,
     {{1e6, 1e6}, {1e6 + 0.3, 1e6 + 0.9}, {1e6 + 0.1, 1e6 + 0.3}}, {{0, 1, 2}}},
    {"cell 0 is degenerate", 3, 4, 1, {{0, 0, 0}, {1, 0, 1}, {0, 1, 1}, {1, 1, 2}}, {{0, 1, 2, 3}}},
    {"nodes 0, 1 is shared by three cells: 0, 1 and 2", 2, 5, 3,
     {{0, 0}, {1, 0}, {0, 1}, {0, -1}, {1, 1}}, {{0, 1, 2}, {0, 1, 3}, {1, 0, 4}}},
    {"cells 0 and 1 overlap", 2, 4, 2, {{0, 0}, {1, 0}, {0, 1}, {1, 1}}, {{0, 1, 2}, {1, 0, 3}}},
    {"cells 0 and 1 overlap", 2, 3, 2, {{0, 0}, {1, 0}, {0, 1}}, {{0, 1, 2}, {2, 1, 0}}},
    {"cells 0 and 1 overlap", 3, 5, 2, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}},
     {{0, 1, 2, 3}, {4, 0, 1, 2}}},
    {"cells 0 and 1 meet at (1, 0, 0), but the duplicate nodes 1 and 4", 2, 5, 2,
     {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {1 + 1e-12, 0}}, {{0, 1, 2}, {4, 3, 2}}},
    {"hanging node 4", 2, 5, 3, {{0, 0}, {1, 0}, {0, 1}, {1, 1}, {0.3, 0.7}},
     {{0, 1, 2}, {1, 3, 4}, {4, 3, 2}}},
    {"but they overlap", 2, 6, 2, {{0, 0}, {9, 0}, {0, 9}, {1, 1}, {2, 1}, {1, 2}},
     {{0, 1, 2}, {3, 4, 5}}},
    /* Two pyramids that cut their common base along different diagonals. */
    {"facets do not match", 3, 6, 4,
     {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0.5, 0.5, 1}, {0.5, 0.5, -1}},
     {{0, 1, 2, 4}, {0, 2, 3, 4}, {0, 1, 3, 5}, {1, 2, 3, 5}}},
};

static const Sample ODDITIES[] = {
    {"1 of 1 cells has no interior vertex", 2, 3, 1, {{0, 0}, {1, 0}, {0, 1e-9}}, {{0, 1, 2}}},
    {"2 disconnected pieces", 2, 6, 2, {{0, 0}, {1, 0}, {0, 1}, {1.001, 0}, {2, 0}, {1, 1}},
     {{0, 1, 2}, {3, 4, 5}}},
    {"not convex, for instance at (0, 0, 0)", 2, 4, 2, {{0, 0}, {0, 1}, {1, -0.01}, {-1, 0}},
     {{0, 1, 2}, {0, 1, 3}}},
    {"not convex, for instance at (0, 0, 0)", 2, 5, 2, {{0, 0}, {3, 0}, {3, 1}, {-3, 0}, {-3, 1}},
     {{0, 1, 2}, {0, 3, 4}}},
    {"not convex", 3, 5, 2, {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {2, 2, -1}},
     {{0, 1, 2, 3}, {0, 1, 2, 4}}},
    {"touch in only the vertex (1, 1, 0)", 2, 5, 2, {{0, 0}, {1, 0}, {1, 1}, {2, 2}, {1, 2}},
     {{0, 1, 2}, {3, 2, 4}}},
    {"touch in only the vertex (0, 0, 0)", 3, 7, 2,
     {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}},
     {{0, 1, 2, 3}, {4, 5, 0, 6}}},
    {"touch in only the edge from (0, 0, 0) to (0, 0, 1)", 3, 6, 2,
     {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {-1, 0, 0}, {0, -1, 0}},
     {{0, 1, 2, 3}, {4, 5, 0, 3}}},
};
// clang-format on

Test(mesh_checks, faults_are_named) {
  for (size_t i = 0; i < sizeof FAULTS / sizeof *FAULTS; i++) {
    cr_assert_not(check(mesh_of(&FAULTS[i])), "%s", FAULTS[i].words);
    reading_assert_refused(&reading, FAULTS[i].words);
    cr_assert_eq(reading.warning_count, 0);
  }
}

Test(mesh_checks, oddities_are_warned_of_once) {
  for (size_t i = 0; i < sizeof ODDITIES / sizeof *ODDITIES; i++) {
    cr_assert(check(mesh_of(&ODDITIES[i])), "%s", reading.error.message);
    const char *found = strstr(reading.warnings, ODDITIES[i].words);
    cr_assert(found && !strstr(found + 1, ODDITIES[i].words), "%zu: %s", i, reading.warnings);
    cr_assert(i == 3 || !strstr(reading.warnings, "touch") == !strstr(ODDITIES[i].words, "touch"));
  }
}

Test(mesh_checks, a_part_cannot_use_a_vertex_out_of_range) {
  Mesh mesh = mesh_of(&ODDITIES[0]);
  mesh.part = &(Part){7, "", 1, &(Simplex){{0, 3}}};
  mesh.part_count = 1;
  cr_assert_not(check(mesh));
  reading_assert_refused(&reading, "facet 0 of part 7 uses vertex 3");
}

/** A slanted strip of n by m squares, each cut in two, with cells 10,000 times longer than wide. */
static Mesh strip(Index n, Index m) {
  Mesh mesh = {.dim = 2, .position = position, .cell = cell};
  for (Index i = 0; i <= n; i++)
    for (Index j = 0; j <= m; j++) {
      const Index v = mesh.vertex_count++, w = v + m + 1;
      position[v] = (Position){{100 + 0.6 * i - 0.8e-4 * j, 0.8 * i + 0.6e-4 * j}};
      if (i < n && j < m) {
        cell[mesh.cell_count++] = (Simplex){{v, v + 1, w}};
        cell[mesh.cell_count++] = (Simplex){{v + 1, w, w + 1}};
      }
    }
  return mesh;
}

Test(mesh_checks, a_duplicate_node_is_found_wherever_it_is) {
  cr_assert(check(strip(30, 40)), "%s", reading.error.message);
  cr_assert_not(strstr(reading.warnings, "convex"), "%s", reading.warnings);
  for (Index victim = 3; victim < 2 * 30 * 40 - 1; victim += 97) {
    Mesh mesh = strip(30, 40);
    position[mesh.vertex_count] = position[cell[victim].vertex[0]];
    cell[victim].vertex[0] = mesh.vertex_count++;
    cr_assert_not(check(mesh));
    reading_assert_refused(&reading, "duplicate nodes");
  }
}

Test(mesh_checks, arranging_brings_neighbours_together) {
  unsigned short seed[3] = {1};
  Mesh mesh = strip(32, 32);
  for (Index v = 0; v < mesh.vertex_count; v++)
    position[v] = (Position){{floor(v / 33.0), v % 33}};
  for (Index i = 1; i < mesh.cell_count; i++) {
    const Simplex moved = cell[i];
    const long other = nrand48(seed) % (i + 1);
    cell[i] = cell[other];
    cell[other] = moved;
  }
  reading_start(&reading);
  cr_assert(mesh_arrange(&reading.pool, &mesh));
  cr_assert(check(mesh), "%s", reading.error.message);
  double path = 0;
  for (Index i = 1; i < mesh.cell_count; i++) {
    const double *a = position[cell[i - 1].vertex[0]].x, *b = position[cell[i].vertex[0]].x;
    path += hypot(a[0] - b[0], a[1] - b[1]);
  }
  cr_assert_lt(path / mesh.cell_count, 2, "a random order takes steps of about 17");
}

/** Twice the distance between the midpoints of the edges a-b and c-d. */
static double diagonal(Index a, Index b, Index c, Index d) {
  double sum = 0;
  for (int k = 0; k < 3; k++)
    sum += pow(position[a].x[k] + position[b].x[k] - position[c].x[k] - position[d].x[k], 2);
  return sqrt(sum);
}

Test(mesh_checks, arranging_picks_the_shortest_inner_diagonal) {
  unsigned short seed[3] = {2};
  reading_start(&reading);
  for (int trial = 0; trial < 100; trial++) {
    for (int i = 0; i < 12; i++)
      position[i / 3].x[i % 3] = erand48(seed);
    cell[0] = (Simplex){{0, 1, 2, 3}};
    Mesh mesh = {.dim = 3, .vertex_count = 4, .cell_count = 1, .position = position, .cell = cell};
    const double volume = mesh_signed_volume(&mesh, 0);
    cr_assert(mesh_arrange(&reading.pool, &mesh));
    const Index *v = cell[0].vertex;
    cr_assert_float_eq(mesh_signed_volume(&mesh, 0), volume, 1e-15);
    cr_assert_leq(diagonal(v[0], v[2], v[1], v[3]), diagonal(v[0], v[1], v[2], v[3]));
    cr_assert_leq(diagonal(v[0], v[2], v[1], v[3]), diagonal(v[0], v[3], v[1], v[2]));
  }
}

Test(mesh_checks, sorting_is_stable_and_every_key_is_found) {
  unsigned short seed[3] = {3};
  static Keyed list[MOST];
  for (Index i = 0; i < MOST; i++)
    list[i] = (Keyed){(uint64_t)(2 * (nrand48(seed) % 100)) << (nrand48(seed) % 57), i};
  cr_assert(keyed_sort(&(Error){0}, MOST, list));
  for (Index i = 1; i < MOST; i++) {
    const bool repeats = list[i - 1].key == list[i].key;
    cr_assert(repeats ? list[i - 1].item < list[i].item : list[i - 1].key < list[i].key);
    cr_assert(repeats || keyed_find(MOST, list, list[i].key) == i);
    cr_assert_eq(keyed_find(MOST, list, list[i].key + 1), NO_INDEX);
  }
}
