/** @file
 * A solver keeps what a change does not touch, and nothing that it does. */
#include "api/fixture.h"
#include "api/solver.h"
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

TestSuite(reuse, .init = fixture_begin, .fini = fixture_end);

/** A square whose side is one digit, so that all such files have one size. */
static void write_square(int side) {
  char text[512];
  snprintf(text, sizeof text,
           "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n4\n1 0 0 0\n2 %d 0 0\n3 %d %d 0\n"
           "4 0 %d 0\n$EndNodes\n$Elements\n2\n1 2 0 1 2 3\n2 2 0 1 3 4\n$EndElements\n",
           side, side, side, side);
  scratch_write("a.msh", text);
}

/** Lets the file system's clock move on, after which a solver trusts a file's times. */
static void settle(void) {
  usleep(100000);
}

static void note_freed(void *flag) {
  *(bool *)flag = true;
}

/** Has a flag set when a pool is freed. */
static void watch(Pool *pool, bool *is_freed) {
  *is_freed = false;
  cr_assert(pool_adopt(pool, is_freed, note_freed));
}

Test(reuse, each_layer_lasts_until_what_it_rests_on_changes) {
  static bool mesh_is_freed, system_is_freed;
  const struct {
    const char *name, *value;
    bool frees_mesh, frees_system;
  } changes[] = {{"alpha", "1e-3", false, false},  {"target", "y, 0", false, false},
                 {"mesh", "square", false, false}, {"dirichlet", "top = 2, 0", false, false},
                 {"tol", "1e-9", false, false},    {"outflow", "right", false, true},
                 {"viscosity", "2", false, true},  {"level", "2", false, true},
                 {"mesh", "SQUARE", true, true}};
  SET("mesh", "square", "dirichlet", "top = 1, 0");
  OK(stokesmg_solve(solver));
  for (size_t i = 0; i < sizeof changes / sizeof *changes; i++) {
    watch(&solver->cache.mesh_origin.pool, &mesh_is_freed);
    watch(&solver->cache.kept.pool, &system_is_freed);
    SET(changes[i].name, changes[i].value);
    OK(stokesmg_solve(solver));
    cr_expect(mesh_is_freed == changes[i].frees_mesh && system_is_freed == changes[i].frees_system,
              "%s = %s", changes[i].name, changes[i].value);
  }
}

Test(reuse, a_mesh_file_is_kept_with_its_warnings_until_it_changes) {
  static bool is_freed;
  char first[sizeof warnings];
  write_square(1);
  settle();
  SET("mesh", "a.msh", "target", "1, 0", "alpha", "1e9", "level", "2");
  expect_close(solved_objective(), 0.5, 1e-6);
  cr_assert(*warnings);
  memcpy(first, warnings, sizeof first);
  *warnings = '\0';
  watch(&solver->cache.mesh_origin.pool, &is_freed);
  OK(stokesmg_solve(solver));
  cr_expect(!is_freed || solver->cache.mesh_origin.file.st_ctim.tv_nsec == 0);
  cr_expect_str_eq(warnings, first);
  for (int side = 2; side <= 5; side++) { // Faster than the clock of the file system ticks.
    write_square(side);
    expect_close(solved_objective(), 0.5 * side * side, 1e-6);
  }
  cr_assert_eq(unlink("a.msh"), 0);
  REFUSED(stokesmg_solve(solver), "a.msh");
}

Test(reuse, a_file_of_data_and_its_box_follow_every_change) {
  static const char TABLE[] = "x y u v\n0 0 1 0\n%d 0 1 0\n0 1 1 0\n1 1 1 0\n";
  char text[64];
  SET("mesh", "data", "data", "a.txt", "alpha", "1e-9");
  for (int width = 1; width <= 3; width++) {
    snprintf(text, sizeof text, TABLE, width);
    scratch_write("a.txt", text);
    settle();
    OK(stokesmg_solve(solver));
    cr_expect_eq(solver->cache.topology->mesh->cell_count, 8 * width);
  }
  double flux = 0;
  SET("data-scale", "2");
  OK(stokesmg_solve(solver));
  OK(stokesmg_get_part(solver, 1, NULL, NULL, &flux, NULL));
  expect_close(flux, 2, 1e-3);
  SET("data-columns", "x,y,v,u");
  OK(stokesmg_solve(solver));
  OK(stokesmg_get_part(solver, 3, NULL, NULL, &flux, NULL));
  expect_close(flux, 6, 1e-3);
}

static void scaled_shear(void *speed, const double point[3], double value[3]) {
  value[0] = *(const double *)speed * point[1];
}

Test(reuse, a_function_is_evaluated_again) {
  double speed = 1;
  SET("tol", "1e-10");
  OK(stokesmg_set_field(solver, "target", scaled_shear, &speed));
  OK(stokesmg_set_dirichlet(solver, "top", scaled_shear, &speed));
  const double objective = solved_objective();
  speed = 3;
  expect_close(solved_objective(), 9 * objective, 1e-8);
}

Test(reuse, after_random_changes_it_agrees_with_a_fresh_one) {
  static const char *const VALUES[][3] = {{"alpha", "1e-2", "1e-3"},
                                          {"viscosity", "0.5", "2"},
                                          {"level", "0", "1"},
                                          {"target", "y, x", "1, 0"},
                                          {"source", "0, -1", "y, 0"},
                                          {"dirichlet", "top = 1, 0", "top = 0, 0"},
                                          {"traction", "left = 1, 0", "left = 0, y"},
                                          {"control-region", "x < 0.6", "y > 0.3"},
                                          {"observe-region", "x > 0.3", "y < 0.8"},
                                          {"upper", "20, 20", "1, 1e3"},
                                          {"method", "fast", "direct"}};
  enum { COUNT = sizeof VALUES / sizeof *VALUES };
  unsigned seed = 15;
  int choice[COUNT] = {[2] = 2}; // 0 stands for the default, which for the level is too slow.
  stokesmg_solver *kept = solver;
  for (int trial = 0; trial < 30; trial++) {
    const int changed = rand_r(&seed) % COUNT;
    choice[changed] = changed == 2 ? 3 - choice[2] : (choice[changed] + 1 + rand_r(&seed) % 2) % 3;
    solver = kept;
    SET("tol", "1e-11");
    if (choice[changed])
      SET(VALUES[changed][0], VALUES[changed][choice[changed]]);
    else
      OK(stokesmg_unset(solver, VALUES[changed][0]));
    const double objective = solved_objective();
    solver = NULL;
    fixture_renew();
    SET("tol", "1e-11");
    for (int i = 0; i < COUNT; i++)
      if (choice[i])
        SET(VALUES[i][0], VALUES[i][choice[i]]);
    expect_close(objective, solved_objective(), 1e-6);
    stokesmg_destroy(solver);
  }
  solver = kept;
}
