/** @file
 * The flux of a boundary velocity: through chords and curves, and beside walls. */
#include "inspect/flux.h"
#include "support/reading.h"
#include "support/scratch.h"
#include "text/formula.h"
#include <math.h>

enum { MOST = 64 };

static Reading reading;
static WarningSink sink;

static void begin(void) {
  sink = reading_start(&reading);
}

static void finish(void) {
  pool_free(&reading.pool);
}

TestSuite(flux, .init = begin, .fini = finish);

/** Gives the velocity on the facets at whose centre `where` is 1, and an outflow where it is 2. */
static bool inspect(const Mesh *mesh, int level, const char *where, const char *velocity) {
  Pool *pool = &reading.pool;
  Topology topology;
  Domain domain;
  Field chooser, field;
  Index *condition = POOL_NEW(pool, Index, (Size)SUPPORTS * mesh->cell_count);
  cr_assert(topology_build(pool, mesh, &topology) &&
            formula_compile_scalar(pool, where, "", &chooser) &&
            formula_compile(pool, velocity, "it", mesh->dim, &field));
  for (Index cell = 0; cell < mesh->cell_count; cell++)
    for (int corner = 0; corner <= mesh->dim; corner++) {
      Position centre = {{0}}, choice;
      for (int i = 0; i <= mesh->dim; i++)
        centre = position_plus(centre, i == corner ? 0 : 1.0 / mesh->dim,
                               mesh->position[mesh->cell[cell].vertex[i]]);
      field_evaluate(pool->error, &chooser, 1, &centre, &choice);
      condition[topology_facet(&topology, cell, corner)] =
          choice.x[0] == 2 ? UNCONSTRAINED : (Index)choice.x[0];
    }
  cr_assert(domain_build(pool, &topology, condition, &domain));
  const Problem problem = {
      .domain = &domain, .level = level, .velocity_count = 1, .velocity = &field};
  reading.warnings[0] = '\0';
  return flux_inspect(&problem, sink, pool->error);
}

static Position on_ellipse(double angle) {
  return (Position){{cos(angle), sin(angle) / 2}};
}

/** A fan of n triangles in the ellipse with the half-axes 1 and 1/2, unevenly spaced. */
static Mesh ellipse(Index n, bool curved) {
  static Position position[MOST + 1];
  static Simplex cell[MOST];
  static Bend bend[MOST];
  double angle[MOST + 1];
  for (Index i = 0; i <= n; i++)
    angle[i] = 2 * M_PI * i / n + 0.15 * sin(4 * M_PI * i / n);
  position[n] = (Position){{0}};
  for (Index i = 0; i < n; i++) {
    position[i] = on_ellipse(angle[i]);
    cell[i] = (Simplex){{i, n, (i + 1) % n}};
    const Position ends = position_plus(position[i], 1, on_ellipse(angle[i + 1]));
    bend[i].edge[2] = position_plus(on_ellipse((angle[i] + angle[i + 1]) / 2), -0.5, ends);
  }
  return (Mesh){.dim = 2,
                .vertex_count = n + 1,
                .cell_count = n,
                .position = position,
                .cell = cell,
                .bend = curved ? bend : NULL};
}

#define TANGENTIAL "-2*y*sin(2*atan2(2*y,x)), x/2*sin(2*atan2(2*y,x))"

Test(flux, chords_explain_a_small_flux_but_not_a_source) {
  for (Index n = 16; n <= MOST; n *= 2) {
    const Mesh mesh = ellipse(n, false);
    cr_assert(inspect(&mesh, 0, "1", TANGENTIAL), "%s", reading.error.message);
    EXPECT_WORDS(reading.warnings, "approximates a curved boundary");
  }
  const Mesh mesh = ellipse(MOST, false);
  cr_assert_not(inspect(&mesh, 0, "1", "x/50 + " TANGENTIAL));
  EXPECT_WORDS(reading.error.message, "no incompressible flow");
}

Test(flux, is_taken_through_the_curved_sides) {
  const Mesh mesh = ellipse(MOST, true);
  cr_assert_not(inspect(&mesh, 0, "1", "x, 0"));
  EXPECT_WORDS(reading.error.message, "net flux of 1.5708 out"); // The area; the chords give 1.568.
}

Test(flux, a_sliding_wall_is_no_inflow) {
  const Mesh mesh = ellipse(32, false);
  cr_assert(inspect(&mesh, 0, "x > 0.5 ? 1 : x < -0.5 ? 2 : 0", "-2*y, x/2"));
  cr_expect_str_empty(reading.warnings);
}

Test(flux, walls_cut_a_plug_flow) {
  Mesh square, cube;
  cr_assert(mesh_unit_box(&reading.pool, 2, &square) && mesh_unit_box(&reading.pool, 3, &cube));
  const char *ends = "x < 0.01 ? 1 : x > 0.99 ? 2 : 0";
  cr_assert(inspect(&cube, 2, ends, "1, 0, 0"));
  EXPECT_WORDS(reading.warnings, "inflow of 1, but only 0.917 enters"); // 1 - 1/12
  cr_assert(inspect(&square, 1, ends, "-2, 0"));
  EXPECT_WORDS(reading.warnings, "outflow of 2, but only 1.83 leaves"); // 2 (1 - 1/12)
  cr_assert(inspect(&square, 5, ends, "1, 0"));
  cr_expect_str_empty(reading.warnings);
  cr_assert(inspect(&cube, 0, ends, "y*(1-y)*z*(1-z), 0, 0"));
  cr_expect_str_empty(reading.warnings);
}

Test(flux, a_velocity_must_be_finite_in_a_closed_domain) {
  Mesh square;
  cr_assert(mesh_unit_box(&reading.pool, 2, &square));
  cr_assert_not(inspect(&square, 0, "x < 0.01", "0, sqrt(y - 0.3)"));
  EXPECT_WORDS(reading.error.message, "it is not finite at (0, ");
}
