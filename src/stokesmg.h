/** @file
 * stokesmg: all-at-once multigrid for the Stokes control problem.
 *
 * Create a solver, describe the problem, call stokesmg_solve() and read the results. The library
 * never prints or exits, and leaves the process as it found it; different solvers may be used in
 * different threads.
 *
 * Text and arrays are copied during the call. Text is UTF-8, and numbers in it have a decimal point
 * in every locale. A NULL pointer (except where allowed), a call out of order and a call on a solver
 * from one of its own callbacks (except stokesmg_stop()) return STOKESMG_BAD_INPUT. A setter that
 * fails changes nothing. */
#ifndef STOKESMG_H
#define STOKESMG_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The version of this header, as major.minor.patch. */
#define STOKESMG_VERSION "0.2.0"

/** The outcome of a call. After anything but STOKESMG_OK, stokesmg_message() names the cause. */
typedef enum {
  STOKESMG_OK = 0,
  STOKESMG_NOT_CONVERGED = 1, /**< The iteration diverged or stopped short of the tolerance. */
  STOKESMG_BAD_INPUT = 2,     /**< An argument, option, formula or file is not acceptable. */
  STOKESMG_TOO_LARGE = 3,     /**< The problem is past a stated limit or the memory at hand. */
  STOKESMG_NO_MEMORY = 4,     /**< An allocation failed. */
  STOKESMG_FAILED = 5,        /**< Writing failed, or a checked property does not hold. */
  STOKESMG_STOPPED = 6        /**< stokesmg_stop() ended the call. */
} stokesmg_status;

/** A problem, the method to solve it with, and the latest results. */
typedef struct stokesmg_solver stokesmg_solver;

/** One grid level, as a smoother sees it. */
typedef struct stokesmg_level stokesmg_level;

/** A vector field. In 2D, `point[2]` is zero and `value[2]` is ignored. It is called only from the
 * thread that called the library. */
typedef void stokesmg_field(void *context, const double point[3], double value[3]);

/** The same at `count` points at once. `points` and `values` have three numbers for each, whatever
 * the dimension of the mesh. The values start as zero. */
typedef void stokesmg_function(void *context, int dimension, int64_t count, const double *points,
                               double *values);

/** Called after each iteration with the residual relative to that of the zero vector. */
typedef void stokesmg_progress(void *context, int iteration, double reduction);

/** Called with a remark that does not stop the solve. The text lasts until it returns. */
typedef void stokesmg_warning(void *context, const char *text);

/** @name Solvers
 * @{ */

/** The version of the library that is running. */
const char *stokesmg_version(void);

/** A solver for the paper's model problem with the default method, or NULL if memory is short. */
stokesmg_solver *stokesmg_create(void);

/** Frees a solver and its results. NULL is allowed; a solver that is running is not. */
void stokesmg_destroy(stokesmg_solver *solver);

/** Why the latest call on the solver failed; empty if it did not. It lasts until the next call. */
const char *stokesmg_message(const stokesmg_solver *solver);

/** @}
 * @name Describing the problem and the method
 * The order of these calls does not matter, except that a later value replaces an earlier one.
 * @{ */

/** Sets an option. Names and values are those of `stokesmg solve`, without the dashes:
 * ("alpha", "1e-4"), ("mesh", "pipe.msh"), ("dirichlet", "inlet = y * (1 - y), 0"). Files, parts and
 * the agreement of options with each other are checked by stokesmg_solve(). */
stokesmg_status stokesmg_set(stokesmg_solver *solver, const char *name, const char *text);

/** Sets an option whose value is a number. A switch takes 0 or 1. */
stokesmg_status stokesmg_set_number(stokesmg_solver *solver, const char *name, double number);

/** Gives an option its default again. Of one that is repeatable, all values are removed. */
stokesmg_status stokesmg_unset(stokesmg_solver *solver, const char *name);

/** Sets the options in a problem file. After a failure, those above the bad line are set. */
stokesmg_status stokesmg_read_problem(stokesmg_solver *solver, const char *path);

/** Sets "target", "source", "lower" or "upper" to a function; or "control-region" or
 * "observe-region" to where its first component is not zero. The context may be NULL. */
stokesmg_status stokesmg_set_field(stokesmg_solver *solver, const char *name, stokesmg_field *field,
                                   void *context);

/** Sets the velocity on a boundary part, given by its name or its tag, to a function. */
stokesmg_status stokesmg_set_dirichlet(stokesmg_solver *solver, const char *part,
                                       stokesmg_field *velocity, void *context);

/** Sets a field to a function of many points: one of those of stokesmg_set_field() with `part`
 * NULL, or "dirichlet" or "traction" on a part. */
stokesmg_status stokesmg_set_function(stokesmg_solver *solver, const char *name, const char *part,
                                      stokesmg_function *function, void *context);

/** Sets the option "data" to `count` measurements: `dimension` coordinates and as many components
 * of the velocity for each. One that holds a NaN or an infinity is left out, and counted. */
stokesmg_status stokesmg_set_data(stokesmg_solver *solver, int dimension, int64_t count,
                                  const double *points, const double *velocities);

/** Sets the coarse mesh, with no parts yet, from `dimension` coordinates for each vertex and
 * `dimension + 1` vertex numbers for each triangle or tetrahedron. Numbers start at 0. */
stokesmg_status stokesmg_set_mesh(stokesmg_solver *solver, int dimension, int64_t vertex_count,
                                  const double *coordinates, int64_t cell_count,
                                  const int64_t *cells);

/** Adds a part to the mesh of stokesmg_set_mesh(), from `dimension` vertex numbers for each facet.
 * The tag must be new; the name may be empty. */
stokesmg_status stokesmg_add_part(stokesmg_solver *solver, int tag, const char *name,
                                  int64_t facet_count, const int64_t *facets);

/** Adds a group of cells, for "control-region" and "observe-region", to the mesh of
 * stokesmg_set_mesh(). The tag must be new among the groups; the name may be empty. */
stokesmg_status stokesmg_add_region(stokesmg_solver *solver, int tag, const char *name,
                                    int64_t cell_count, const int64_t *cells);

/** Has `progress` called during each solve; NULL turns that off. */
stokesmg_status stokesmg_on_progress(stokesmg_solver *solver, stokesmg_progress *progress,
                                     void *context);

/** Has `warning` called during each solve; NULL turns that off. */
stokesmg_status stokesmg_on_warning(stokesmg_solver *solver, stokesmg_warning *warning,
                                    void *context);

/** @}
 * @name Solving, and the results
 * There are results after STOKESMG_OK, after STOKESMG_NOT_CONVERGED (the last iterate) and after a
 * solve that only failed to write its files. They last until the next solve or change of mesh.
 * @{ */

/** Solves the problem and, if that converges, writes the files named by "output" and "plot". It
 * keeps from the last solve what the changes since then do not touch. A file that has changed is
 * read again, and functions are always evaluated again. */
stokesmg_status stokesmg_solve(stokesmg_solver *solver);

/** Ends the solver's running solve, analysis or check with STOKESMG_STOPPED and no results, at the
 * latest after the present iteration. From then on no callback but `release` is called. It may be
 * called from a callback, another thread or a signal handler; on an idle solver it does nothing. */
void stokesmg_stop(stokesmg_solver *solver);

/** A figure of the results: "dimension", "level", "unknowns", "converged", "iterations", "rate",
 * "reduction", "objective", "misfit", "control_norm", "setup_seconds" or "solve_seconds"; or the
 * "alpha", "viscosity" or "tol" that they were computed with. Also
 * - "velocity_error", "pressure_error", "control_error": estimated distances from the exact discrete
 *   solution, relative to the field's largest value; NaN if there is no estimate.
 * - "newton_steps", "data_rows", "data_valid", "data_outside": 0 without bounds or data.
 * - "parts", "probes": how many there are. */
stokesmg_status stokesmg_get_number(stokesmg_solver *solver, const char *name, double *number);

/** Words about the results: "method" describes how they were computed. They last as the results do. */
stokesmg_status stokesmg_get_text(stokesmg_solver *solver, const char *name, const char **text);

/** The number of entries in an array of stokesmg_get_array() or stokesmg_get_indices(). */
stokesmg_status stokesmg_get_length(stokesmg_solver *solver, const char *name, int64_t *length);

/** Copies an array into `values`, which has room for `capacity` entries.
 * - "history": the relative residual of the first iterate and after each iteration.
 * - "nodes", "velocity", "control", "target", "adjoint_velocity": `dimension` values for each node.
 * - "pressure", "adjoint_pressure": one value for each node.
 * - "active_bound": like "control"; -1 at the lower bound, 1 at the upper, and otherwise 0.
 * - "control_region", "observed_region": 1 for each node that belongs, and otherwise 0.
 * - "probe_points", "probe_velocity", "probe_control", "probe_pressure": the same for each probe. */
stokesmg_status stokesmg_get_array(stokesmg_solver *solver, const char *name, int64_t capacity,
                                   double *values);

/** Copies an array of node numbers. "elements": the 6 or 10 nodes of each quadratic element; first
 * its vertices, in either orientation, then the midpoints of the edges 01, 12, 02, 03, 13, 23. */
stokesmg_status stokesmg_get_indices(stokesmg_solver *solver, const char *name, int64_t capacity,
                                     int64_t *indices);

/** Boundary part `number`, from 0 to "parts" - 1: its tag and name, the flux out through it, and
 * the force of the fluid on it. Any of the four may be NULL. The name lasts as the results do. */
stokesmg_status stokesmg_get_part(stokesmg_solver *solver, int64_t number, int *tag,
                                  const char **name, double *flux, double force[3]);

/** Writes the results: the fields to a .vtu or .pvtu file, or a plot to a .png, .svg or .pdf file.
 * On failure an existing file is left whole. */
stokesmg_status stokesmg_write(stokesmg_solver *solver, const char *path);

/** @}
 * @name The constants of the theory, and the conformance suite
 * Both take the solver's smoother, by default "normal". They replace the results of an earlier
 * call. If a property fails they return STOKESMG_FAILED, and the findings can be read all the same.
 * @{ */

/** Analyses the solver's level like `stokesmg analyze`. `figures` lists names with commas between
 * them, or is NULL for all. What takes more than `seconds`, which may be infinite, is left out. */
stokesmg_status stokesmg_analyze(stokesmg_solver *solver, const char *figures, double seconds);

/** Runs the suite of `stokesmg check` on the built-in meshes, with the solver's "tau" if it is set. */
stokesmg_status stokesmg_check_smoother(stokesmg_solver *solver);

/** A figure of the analysis: "tau", "rho", "tau_rho", "eta_1", "eta_2", "eta_4" ... "eta_64",
 * "approximation_constant", "two_grid_norm", "two_grid_radius", "inf_sup", "weak_inf_sup",
 * "kkt_inf_sup" or "kkt_bound". If it is missing the value is NaN and the reason is not empty.
 * `reason` may be NULL. */
stokesmg_status stokesmg_get_figure(stokesmg_solver *solver, const char *name, double *value,
                                    const char **reason);

/** The report of the analysis or the check, for people to read. It lasts as the results do. */
stokesmg_status stokesmg_get_report(stokesmg_solver *solver, const char **text);

/** @}
 * @name A smoother of your own
 * A level is a complex symmetric system Zx = b. A vector is an array of complex numbers, each stored
 * as two doubles, like `double _Complex`: first the velocities, node by node, then the pressures.
 * A velocity that the boundary fixes has its place too, but is zero in every vector.
 *
 * The callbacks are called from the thread that called the library. A level lasts until its state is
 * released. For a NULL level or a number out of range the functions that give a number give 0.
 * @{ */

/** Sets up one level. `*tau` is the option "tau" or, if that is not set, 0 for the function to
 * replace with its damping. `*state` starts as the context, and is what the other two callbacks get.
 * Returns NULL, or the cause of a failure, which ends the call with STOKESMG_FAILED. */
typedef const char *stokesmg_prepare(void *context, const stokesmg_level *level, double *tau,
                                     void **state);

/** Improves x by one step of a linear iteration for Zx = b. `backward` is 0 before the coarse-grid
 * correction and 1 after it. Fixed velocities are set to zero afterwards. */
typedef void stokesmg_step(void *state, const stokesmg_level *level, int backward, const double *b,
                           double *x);

/** Frees the state of a level. It is called once for each set-up that succeeded, before the call
 * that made it returns. */
typedef void stokesmg_release(void *state);

/** Sets the option "smoother" to these functions. The name is for reports: up to 64 letters, digits
 * and `-_.`. `prepare`, `release` and `context` may be NULL; without `prepare` there is no damping to
 * set, and nothing is released. */
stokesmg_status stokesmg_set_smoother(stokesmg_solver *solver, const char *name,
                                      stokesmg_prepare *prepare, stokesmg_step *step,
                                      stokesmg_release *release, void *context);

/** 2 or 3: the number of velocities at a node. */
int stokesmg_level_dimension(const stokesmg_level *level);

/** The complex numbers in a vector. */
int64_t stokesmg_level_size(const stokesmg_level *level);

/** How many of them are velocities. */
int64_t stokesmg_level_velocities(const stokesmg_level *level);

/** Entry i of the inverse of the diagonal weight W of the norms; 0 for what is no unknown. */
double stokesmg_level_inverse_weight(const stokesmg_level *level, int64_t i);

/** Returns the length of row i of Z, which is also its column, and writes up to `capacity` of its
 * columns and complex values. Fixed velocities are left out. With NULL arrays it only counts. */
int64_t stokesmg_level_row(const stokesmg_level *level, int64_t i, int64_t capacity,
                           int64_t *columns, double *values);

/** Returns the number of entries of Z, and writes up to `capacity` of them, row after row like
 * stokesmg_level_row(). Row i begins at entry `starts[i]`, and `starts[size]` is the number returned.
 * With NULL arrays it only counts. */
int64_t stokesmg_level_matrix(const stokesmg_level *level, int64_t capacity, int64_t *starts,
                              int64_t *columns, double *values);

/** Sets y, which is not x, to Zx or, unless `adjoint` is 0, to the same with the conjugate of Z. */
stokesmg_status stokesmg_level_apply(const stokesmg_level *level, int adjoint, const double *x,
                                     double *y);

/** Sets r, which is neither b nor x, to b - Zx. */
stokesmg_status stokesmg_level_residual(const stokesmg_level *level, const double *b,
                                        const double *x, double *r);

/** @} */

#ifdef __cplusplus
}
#endif
#endif
