/** @file
 * The points of a lattice, sorted by kind. It is the same in every cell. */
#ifndef SPACE_ASSEMBLY_CENSUS_H
#define SPACE_ASSEMBLY_CENSUS_H

#include "mesh/points/numbering.h"
#include "space/assembly/kind.h"

/** The points of one kind. */
typedef struct {
  Index first;    /**< The first of them in the lattice. */
  Index points;   /**< How many there are. */
  Index patterns; /**< How many need offsets of their own; see census_repeats(). */
} KindList;

/** The kinds that occur in a lattice. */
typedef struct {
  int count;
  KindList kind[KIND_LIMIT];
  Index *next; /**< For each point, the next of its kind, or NO_INDEX. */
} Census;

#ifdef __FRAMAC__
#include "verify/space/assembly/census.acsl"
#endif

/** Whether a row has the offsets of the point one element back on its line. So it has when all
 * the columns of both lie inside the cell, where the numbers along a line rise evenly. */
/*@ requires form_ok(form);
    assigns \nothing; */
static inline bool census_repeats(Form form, Point point) {
  const Index reach = form.row_degree;
  return point.weight[0] > 2 * reach && point.weight[1] > reach && point.weight[2] > reach &&
         (form.dim == 2 || point.weight[3] > reach);
}

/** Takes the census of the rows' lattice. `census->next` must have room for its `count` points. */
/*@ requires form_ok(form) && \valid_read(point + (0 .. count - 1)) && census_blank(census, count);
    assigns census->count, census->kind[0 .. KIND_LIMIT - 1], census->next[0 .. count - 1];
    ensures census_ok(census, count); */
void census_take(Form form, Index count, const Point *point, Census *census);

#endif
