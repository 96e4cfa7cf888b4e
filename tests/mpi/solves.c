/** @file
 * Solves each case on 1, 2, 3, 4 and 7 of seven ranks, and compares that with a solver that has no
 * communicator. */
#include "mpi/trial.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { RANKS = 7, MOST_ITERATIONS = 500 };

/** A problem. The mesh may come from arrays. */
typedef struct {
  const char *options;
  void (*set_mesh)(stokesmg_solver *solver);
  bool is_exact; /**< Whether every iterate is the serial one, up to rounding. */
} Case;

/** What a solve found. It is sent as bytes. */
typedef struct {
  double unknowns, objective, elements;
  int iterations;
  double history[MOST_ITERATIONS + 1];
} Result;

static void two_triangles(stokesmg_solver *solver) {
  stokesmg_set_mesh(solver, 2, 4, (const double[]){0, 0, 1, 0, 1, 1, 0, 1}, 2,
                    (const int64_t[]){0, 1, 2, 0, 2, 3});
}

static void one_tetrahedron(stokesmg_solver *solver) {
  stokesmg_set_mesh(solver, 3, 4, (const double[]){0, 0, 0, 1, 0, 0, 1, 1, 0, 1, 1, 1}, 1,
                    (const int64_t[]){0, 1, 2, 3});
}

/** Two fans apart from each other, with coordinates that are not exact in binary. One has an outflow. */
static void two_pieces(stokesmg_solver *solver) {
  static const double XY[] = {0.1, 0, 0.7, 0, 0.7, 0.6, 0.1, 0.6, 0.4, 0.3,
                              1.1, 0, 1.7, 0, 1.7, 0.6, 1.1, 0.6, 1.4, 0.3};
  static const int64_t CELLS[] = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4,
                                  5, 6, 9, 6, 7, 9, 7, 8, 9, 8, 5, 9};
  stokesmg_set_mesh(solver, 2, 10, XY, 8, CELLS);
  stokesmg_add_part(solver, 1, "end", 1, (const int64_t[]){6, 7});
}

/** A square in so many triangles that level 0 has algebraic levels below it. */
static void fine_square(stokesmg_solver *solver) {
  enum { N = 32 };
  static double xy[N + 1][N + 1][2];
  static int64_t cells[N][N][6];
  for (int64_t i = 0; i <= N; i++)
    for (int64_t j = 0; j <= N; j++) {
      const int64_t v = (N + 1) * i + j;
      xy[i][j][0] = ((double)i + 0.2 * sin((double)(v * v))) / N;
      xy[i][j][1] = (double)j / N;
      if (i < N && j < N)
        memcpy(cells[i][j], (const int64_t[]){v, v + N + 1, v + N + 2, v, v + N + 2, v + 1},
               sizeof cells[i][j]);
    }
  stokesmg_set_mesh(solver, 2, (int64_t)(N + 1) * (N + 1), xy[0][0], (int64_t)2 * N * N,
                    cells[0][0]);
}

/** A column of four cubes in six tetrahedra each. The last two are sheared, which makes their angles
 * obtuse, so some ranks have hard spots and others have none. */
static void leaning_column(stokesmg_solver *solver) {
  static const int64_t PATH[6][2] = {{1, 3}, {1, 5}, {2, 3}, {2, 6}, {4, 5}, {4, 6}};
  double xyz[20][3];
  int64_t cells[24][4];
  for (int v = 0; v < 20; v++) {
    const int row = v / 2 % 2, storey = v / 4;
    memcpy(xyz[v], (const double[]){v % 2 - 1.1 * fmax(0, storey - 2), row, storey}, sizeof xyz[v]);
  }
  for (int64_t c = 0; c < 24; c++) {
    const int64_t v = 4 * (c / 6), *path = PATH[c % 6];
    memcpy(cells[c], (const int64_t[]){v, v + path[0], v + path[1], v + 7}, sizeof cells[c]);
  }
  stokesmg_set_mesh(solver, 3, 20, xyz[0], 24, cells[0]);
}

#define CHANNEL "problem=doc/examples/channel.ini;"
#define DUCT "problem=doc/examples/duct.ini;"
#define CAVITY "dirichlet=top=1,0;target=0,0;source=x*y,1;"

static const Case CASES[] = {
    {"level=3;alpha=1", NULL, false},
    {"level=5;threads=2", NULL, false},
    {"level=6", NULL, false}, // In single precision on up to four ranks, as is the next on two.
    {"mesh=cube;level=3", NULL, false},
    {"level=3;alpha=1e-12;cycle=W;krylov=off", NULL, false},
    {"level=2;cycle=two-grid", NULL, false},
    {"level=0", NULL, true},
    {CAVITY "level=3", NULL, false},
    {CHANNEL "level=2", NULL, false},
    {"mesh=cube;level=2;alpha=1e-8", NULL, false},
    {DUCT "level=1;alpha=1", NULL, false},
    {"level=0;target=1+y,x", two_triangles, true},
    {"level=1;target=y,-x", two_triangles, false},
    {"level=4;target=y,-x", two_triangles, false},
    {"level=3;target=y,-x,z", one_tetrahedron, false},
    {"level=3;target=y,-x,z;alpha=1", leaning_column, false},
    {"level=3;outflow=end;target=y < 0.3, x < 0.4", two_pieces, false},
    {"level=0;target=y,-x", fine_square, false},
    {"level=1;target=y,-x;alpha=1", fine_square, false},
    {"method=paper;level=4", NULL, true},
    {"method=paper;level=2;alpha=1;" CAVITY, NULL, true},
    {CHANNEL "method=paper;level=1", NULL, true},
    {DUCT "method=paper;level=1;pre=4;post=4", NULL, true},
    {"smoother=braess-sarazin;level=2", NULL, true},
    {"smoother=uzawa;mesh=cube;level=1", NULL, true},
};
enum { CASE_COUNT = sizeof CASES / sizeof *CASES };

static Result solve(const Case *problem, MPI_Comm communicator) {
  Result result = {0};
  int64_t nodes = 0;
  stokesmg_solver *solver = trial_solver(communicator, "tol=1e-11");
  trial_set(solver, problem->options);
  if (problem->set_mesh)
    problem->set_mesh(solver);
  const stokesmg_status status = stokesmg_solve(solver);
  trial_expect(status == STOKESMG_OK, "%s: %s", problem->options, stokesmg_message(solver));
  stokesmg_get_array(solver, "history", MOST_ITERATIONS + 1, result.history);
  stokesmg_get_length(solver, "elements", &nodes);
  result.elements = (double)nodes;
  if (communicator != MPI_COMM_NULL)
    MPI_Allreduce(MPI_IN_PLACE, &result.elements, 1, MPI_DOUBLE, MPI_SUM, communicator);
  result.unknowns = trial_figure(solver, "unknowns");
  result.objective = trial_figure(solver, "objective");
  result.iterations = status == STOKESMG_OK ? (int)trial_figure(solver, "iterations") : 0;
  stokesmg_destroy(solver);
  return result;
}

static int iterations_for(const Result *result, double tolerance) {
  int count = 0;
  while (count < result->iterations && result->history[count] > tolerance)
    count++;
  return count;
}

/** One history gives the number of iterations for every larger tolerance too. */
static void compare_histories(const Case *problem, int ranks, const Result *serial,
                              const Result *shared) {
  for (int digits = 3; digits <= 11; digits++) {
    const int one = iterations_for(serial, pow(10, -digits));
    const int many = iterations_for(shared, pow(10, -digits));
    trial_expect(problem->is_exact || ranks == 1 ? many == one : many <= one + 1,
                 "%s on %d: %d iterations for %d digits, not %d", problem->options, ranks, many,
                 digits, one);
  }
  for (int i = 0; problem->is_exact && i < iterations_for(serial, 1e-6); i++)
    trial_expect(fabs(shared->history[i] / serial->history[i] - 1) < 1e-6,
                 "%s on %d: residual %d is %.9g, not %.9g", problem->options, ranks, i,
                 shared->history[i], serial->history[i]);
}

static void compare(const Case *problem, MPI_Comm group, const Result *serial) {
  int ranks = 0;
  MPI_Comm_size(group, &ranks);
  const Result shared = solve(problem, group);
  trial_expect(shared.unknowns == serial->unknowns && shared.elements == serial->elements,
               "%s on %d: %g unknowns and %g nodes of elements, not %g and %g", problem->options,
               ranks, shared.unknowns, shared.elements, serial->unknowns, serial->elements);
  trial_expect(fabs(shared.objective / serial->objective - 1) < 1e-9,
               "%s on %d: objective %.12g, not %.12g", problem->options, ranks, shared.objective,
               serial->objective);
  compare_histories(problem, ranks, serial, &shared);
}

/** Gravity hides the flow from the residual. */
static void stop_on_the_error(void) {
  stokesmg_solver *solver =
      trial_solver(MPI_COMM_WORLD, "viscosity=1e-3;dirichlet=top=1e-3,0;target=0,0;source=0,-9810");
  trial_expect(stokesmg_solve(solver) == STOKESMG_OK, "gravity: %s", stokesmg_message(solver));
  const double control = trial_figure(solver, "control_norm");
  trial_expect(fabs(control - 1.30116e-3) < 1e-8, "gravity: the control's norm is %g", control);
  stokesmg_destroy(solver);
}

int main(void) {
  // Each row puts the seven ranks in groups that solve at the same time.
  static const int GROUPS[][RANKS] = {
      {1, 2, 2, 4, 4, 4, 4}, {3, 3, 3, 4, 4, 4, 4}, {7, 7, 7, 7, 7, 7, 7}};
  static Result serial[CASE_COUNT];
  trial_begin();
  if (!trial_expect(trial_ranks() == RANKS, "this program needs %d ranks", RANKS))
    return trial_end();
  for (int i = trial_rank(); i < CASE_COUNT; i += RANKS)
    serial[i] = solve(&CASES[i], MPI_COMM_NULL);
  for (int i = 0; i < CASE_COUNT; i++)
    MPI_Bcast(&serial[i], sizeof(Result), MPI_BYTE, i % RANKS, MPI_COMM_WORLD);
  for (int row = 0; row < 3; row++) {
    const int size = GROUPS[row][trial_rank()];
    MPI_Comm group = MPI_COMM_NULL;
    MPI_Comm_split(MPI_COMM_WORLD, size, 0, &group);
    // The group of four has two rows for its cases.
    for (int i = size == 4 ? row : 0; i < CASE_COUNT; i += size == 4 ? 2 : 1)
      compare(&CASES[i], group, &serial[i]);
    MPI_Comm_free(&group);
  }
  stop_on_the_error();
  return trial_end();
}
