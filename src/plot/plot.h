/** @file
 * Pictures: of a solution with its convergence history, and of a sweep over alpha. */
#ifndef PLOT_PLOT_H
#define PLOT_PLOT_H

#include "solver/solution.h"

/** Whether `path` ends in `.png`, `.svg` or `.pdf` and can be written; if not, STOKESMG_BAD_INPUT.
 * For use before a solve. It leaves nothing behind. */
bool plot_check_path(const char *path, Error *error);

/** Draws the solution in the format that the extension names; in 3D, a slice through the middle.
 * `error` must hold no earlier failure. If writing fails (STOKESMG_FAILED), an existing file stays
 * as it was. */
bool plot_write(const Solution *solution, const char *path, Error *error);

/** Draws the norm of the control over the misfit for `count` values of alpha, in any order, and
 * writes it as plot_write() does. */
bool plot_l_curve(Index count, const double *alpha, const double *misfit,
                  const double *control_norm, const char *path, Error *error);

#endif
