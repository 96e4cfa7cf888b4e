/** @file
 * Measured velocities, from the tables that PIV programs, ParaView and spreadsheets save. */
#ifndef TEXT_MEASUREMENTS_H
#define TEXT_MEASUREMENTS_H

#include "base/warning.h"
#include "mesh/mesh.h"

/** The most columns that tell whether a row is valid. */
#define FLAG_LIMIT 4

/** A column of the table that was taken. */
typedef struct {
  int number;       /**< From 1; 0 if the quantity has no column. */
  const char *name; /**< As in the file, in UTF-8; empty if it has no header. */
  const char *unit; /**< Such as "mm"; empty if the file names none. */
} MeasuredColumn;

/** The valid rows of a table, in its order and in its units. */
typedef struct {
  /** 3 if there are three coordinates that do not lie in a plane z = constant, otherwise 2. */
  int dim;
  Index rows;         /**< Valid or not. */
  Index count;        /**< Of the valid rows; at least 1. */
  Position *position; /**< All finite; `x[2]` is zero in 2D. */
  Position *velocity; /**< The same. */
  Position low, high; /**< The corners of the box around the positions. */
  double height;      /**< In 2D, the z that the file gives to the plane. */
  double *across;     /**< In 2D, the file's third component of the velocity; NULL without one. */
  MeasuredColumn position_column[3], velocity_column[3];
  MeasuredColumn flag_column[FLAG_LIMIT]; /**< Those that were consulted come first. */
} Measurements;

/** Reads a file or a pipe of less than 1 GB. `columns` is NULL, or what the user said that the columns are, as
 * `x,y,u,v` in the order of the file or `u=Vx,v=4`. Errors name the file, and in it the line. */
bool measurements_read(Pool *pool, const char *path, const char *columns, WarningSink warnings,
                       Measurements *measurements);

/** The same for the `size` bytes of a file that errors call `name`. None of them is kept. */
bool measurements_parse(Pool *pool, const char *name, const char *bytes, size_t size,
                        const char *columns, WarningSink warnings, Measurements *measurements);

/** Prepares the measurements for a mesh of dimension `dim`, or says why they do not suit it. A plane
 * with all three coordinates and components can serve in 3D too. */
bool measurements_match(Measurements *measurements, int dim, WarningSink warnings, Error *error);

#endif
