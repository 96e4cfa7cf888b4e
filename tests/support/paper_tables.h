/** @file
 * Tables 1 and 2 as printed in S. Takacs, "A robust all-at-once multigrid method for the Stokes
 * control problem", Numer. Math. (2015), doi:10.1007/s00211-014-0674-5. Both are for W-cycles on
 * the square and a reduction of the residual by 1e-6. */
#ifndef SUPPORT_PAPER_TABLES_H
#define SUPPORT_PAPER_TABLES_H

#include <math.h>
#include <stdbool.h>
#include <stdlib.h>

/** One entry of a table. */
typedef struct {
  int table;      /**< 1 or 2. */
  int level;      /**< k. */
  double alpha;   /**< The cost of the control. */
  int steps;      /**< Smoothing steps before the coarse correction, and as many after it. */
  int iterations; /**< The printed n. */
  double rate;    /**< The printed q. */
} PaperCell;

/** The entries, row by row. */
static const PaperCell PAPER_CELLS[] = {
    {1, 4, 1, 1, 61, 0.796},     {1, 4, 1, 2, 32, 0.647},     {1, 4, 1, 4, 21, 0.507},
    {1, 4, 1, 8, 15, 0.390},     {2, 3, 1, 2, 32, 0.648},     {2, 3, 1e-3, 2, 33, 0.651},
    {2, 3, 1e-6, 2, 35, 0.673},  {2, 3, 1e-9, 2, 48, 0.749},  {2, 3, 1e-12, 2, 51, 0.760},
    {2, 4, 1, 2, 32, 0.647},     {2, 4, 1e-3, 2, 32, 0.646},  {2, 4, 1e-6, 2, 33, 0.657},
    {2, 4, 1e-9, 2, 46, 0.738},  {2, 4, 1e-12, 2, 73, 0.827}, {2, 5, 1, 2, 32, 0.645},
    {2, 5, 1e-3, 2, 32, 0.644},  {2, 5, 1e-6, 2, 32, 0.644},  {2, 5, 1e-9, 2, 39, 0.697},
    {2, 5, 1e-12, 2, 60, 0.793}, {2, 6, 1, 2, 31, 0.636},     {2, 6, 1e-3, 2, 31, 0.636},
    {2, 6, 1e-6, 2, 31, 0.635},  {2, 6, 1e-9, 2, 32, 0.647},  {2, 6, 1e-12, 2, 46, 0.739},
    {2, 7, 1, 2, 29, 0.620},     {2, 7, 1e-3, 2, 29, 0.620},  {2, 7, 1e-6, 2, 29, 0.618},
    {2, 7, 1e-9, 2, 29, 0.621},  {2, 7, 1e-12, 2, 42, 0.716},
};

enum { PAPER_CELL_COUNT = sizeof PAPER_CELLS / sizeof *PAPER_CELLS };

/** How far a computed n and q may be from the printed ones. */
#define PAPER_ITERATIONS_SLACK 1
#define PAPER_RATE_SLACK 0.01

/** Whether a result reproduces the printed one. */
static inline bool paper_cell_agrees(const PaperCell *cell, int iterations, double rate) {
  return abs(iterations - cell->iterations) <= PAPER_ITERATIONS_SLACK &&
         fabs(rate - cell->rate) <= PAPER_RATE_SLACK;
}

/** The one entry that does not reproduce: an independent implementation also takes 57 cycles,
 * q = 0.783, where 51 are printed. The cause is unknown. */
static inline bool paper_cell_is_known_to_differ(const PaperCell *cell) {
  return cell->table == 2 && cell->level == 3 && cell->alpha == 1e-12;
}

#endif
