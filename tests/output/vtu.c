#include "output/vtu.h"

#include "support/output_fixture.h"
#include <criterion/criterion.h>
#include <math.h>
#include <spawn.h>
#include <stdio.h>
#include <sys/wait.h>

extern char **environ;

TestSuite(vtu, .init = scratch_enter, .fini = output_teardown);

static const Domain *unit_box(int dim, Index condition) {
  return boxes_domain(dim, (Position){{1, 1, 1}}, 1, &(Position){{0}}, condition);
}

/** Writes the solution and has vtu_check.py read it, with `count` further arguments. */
static void check_with_meshio(const Solution *solution, int count, const double *number) {
  Error error = {0};
  cr_assert(vtu_write(solution, "a.vtu", &error), "%s", error.message);
  char *script = (char *)scratch_origin("tests/output/vtu_check.py");
  char *python = getenv("PYTHON");
  char *argument[9] = {python ? python : "/usr/bin/python3", script, "a.vtu"};
  char text[5][32];
  for (int k = 0; k < count; k++) {
    snprintf(text[k], sizeof text[k], "%.17g", number[k]);
    argument[3 + k] = text[k];
  }
  pid_t child;
  int status;
  cr_assert(posix_spawnp(&child, argument[0], NULL, NULL, argument, environ) == 0);
  cr_assert(waitpid(child, &status, 0) == child && status == 0);
}

static void parabola(void *lift, const double point[3], double value[3]) {
  value[0] = point[1] * (1 - point[1]);
  value[1] = lift ? *(double *)lift : 0;
  value[2] = 0;
}

/** The target differs from the flow by a gradient, which the adjoint pressure takes up. So there is
 * no control, and the exact solution lies in the finite element space. */
static Solution poiseuille(int dim, int level) {
  static double lift = 3;
  static const Field flow = {.evaluate = parabola, .label = "the flow"};
  Problem problem = problem_model(unit_box(dim, 1), level, 1e-2);
  problem.target = (Field){.evaluate = parabola, .context = &lift, .label = "the target"};
  problem.velocity = &flow;
  problem.velocity_count = 1;
  return solved(problem);
}

Test(vtu, meshio_reads_poiseuille_flow_in_2d) {
  const Solution solution = poiseuille(2, 4);
  check_with_meshio(&solution, 2, (double[]){2, 8 * 256});
}

Test(vtu, meshio_reads_poiseuille_flow_in_3d) {
  const Solution solution = poiseuille(3, 1);
  check_with_meshio(&solution, 2, (double[]){3, 48 * 8});
}

static double moment(const Solution *solution, Quantity quantity) {
  double sum = 0;
  for (Index node = 0; node < solution->space.nodes.count; node++) {
    const Position at = space_node_position(&solution->space, node);
    double value[3];
    solution_at(solution, quantity, node, value);
    sum += (1 + at.x[0] + 2 * at.x[1]) * (value[0] + 2 * value[1] + 3 * value[2]);
  }
  return sum;
}

static void lopsided(void *context, const double point[3], double value[3]) {
  (void)context;
  value[0] = point[1] * point[1];
  value[1] = value[2] = 1;
}

Test(vtu, meshio_reads_the_control_and_the_adjoint) {
  Problem problem = problem_model(unit_box(2, NO_SLIP), 2, 1e-2);
  problem.target.evaluate = lopsided;
  const Solution solution = solved(problem);
  check_with_meshio(&solution, 5,
                    (double[]){2, 8 * 16, moment(&solution, QUANTITY_CONTROL),
                               moment(&solution, QUANTITY_ADJOINT_VELOCITY),
                               moment(&solution, QUANTITY_ADJOINT_PRESSURE)});
}

/** The first number of a point array in a.vtu, or NaN if the file has no such array. */
static double first_of(const char *name) {
  static char bytes[1 << 16];
  char head[64];
  scratch_read("a.vtu", bytes, sizeof bytes);
  snprintf(head, sizeof head, "Name=\"%s\"", name);
  const char *array = strstr(bytes, head);
  double value = NAN;
  if (array) {
    const long offset = strtol(strstr(array, "offset=\"") + strlen("offset=\""), NULL, 10);
    memcpy(&value, strstr(bytes, "\n_") + 2 + offset + sizeof(uint64_t), sizeof value);
  }
  return value;
}

Test(vtu, bounds_and_regions_appear_only_where_there_are_any) {
  Solution solution = poiseuille(2, 1);
  cr_assert(vtu_write(&solution, "a.vtu", &(Error){0}));
  cr_expect(isnan(first_of("active_bound")) && isnan(first_of("control_region")));
  const Index nodes = solution.space.nodes.count;
  solution.upper = POOL_NEW(&output_pool, double, 2 * (Size)nodes);
  solution.controlled.node = POOL_NEW(&output_pool, bool, nodes);
  solution.upper[0] = -5;
  solution.controlled.node[0] = true;
  cr_assert(vtu_write(&solution, "a.vtu", &(Error){0}));
  cr_expect(first_of("active_bound") == 1 && first_of("control") == -5);
  cr_expect(first_of("control_region") == 1 && isnan(first_of("observed_region")));
}

Test(vtu, a_full_disk_leaves_the_old_file) {
  const Solution solution = poiseuille(2, 2);
  Error error = {0};
  scratch_write("a.vtu", "old");
  limit_file_size(10000);
  const bool written = vtu_write(&solution, "a.vtu", &error);
  limit_file_size(0);
  cr_assert(!written && error.status == STOKESMG_FAILED);
  cr_assert_str_eq(scratch_text("a.vtu"), "old");
  cr_assert_eq(scratch_entries(), 1);
}

Test(vtu, paths_are_checked) {
  const char *const bad[] = {"a.vtk", "vtu", "a.vtu/", "a.vtu.gz", "missing/a.vtu"};
  for (int k = 0; k < 5; k++) {
    Error error = {0};
    cr_expect(!vtu_check_path(bad[k], &error) && error.status == STOKESMG_BAD_INPUT, "%s", bad[k]);
  }
  cr_expect(vtu_check_path("a.b.VTU", &(Error){0}));
  cr_expect_eq(scratch_entries(), 0);
}
