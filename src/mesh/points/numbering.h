/** @file
 * Global numbers for the lattice points of all cells. A point belongs to the first cell that has
 * it, and each cell numbers its own points in one of the orders of order.h. */
#ifndef MESH_NUMBERING_H
#define MESH_NUMBERING_H

#include "mesh/points/order.h"
#include "mesh/topology.h"

/** The cell that owns a point, and the point's place in the lattice. */
typedef struct {
  Index cell, point;
} Home;

/** The numbering of one lattice. */
typedef struct {
  const Topology *topology;
  int dim;
  Index subdivisions;
  Index point_count; /**< In the lattice of one cell. */
  Index count;       /**< In the whole mesh. */
  Point *point;      /**< The lattice, which all cells have in common. */
  Index *number;     /**< At `point_count * cell + point`. */
  Home *home;        /**< For each number. */
  PointOrder order;
} Numbering;

#ifdef __FRAMAC__
#include "verify/mesh/numbering.acsl"
#endif

/** How many points lie in the lattice of n subdivisions, without building it. */
/*@ requires topology_allocated(topology);
    assigns \nothing;
    ensures math: \result == points_of_cells(topology, n, topology->mesh->cell_count); */
double numbering_predict(const Topology *topology, double n);

/** Numbers the lattice with n subdivisions. */
/*@ requires room: CAN_BUILD(pool, numbering) && is_beside_topology(BLOCK(numbering), topology);
    requires apart: \separated(numbering, topology) && \separated(numbering, topology->mesh);
    requires input: topology_ok(topology) && n >= 1;
    assigns ALLOCATION(pool), *numbering;
    ensures clock: STAYS_FAILED(pool);
    ensures blocks: \result ==> NEW(numbering->point) && NEW(numbering->number) && NEW(numbering->home);
    ensures math: \result ==> numbering_ok(numbering) && is_complete(numbering) &&
      numbering->topology == topology && numbering->subdivisions == n; */
bool numbering_build(Pool *pool, const Topology *topology, Index n, PointOrder order,
                     Numbering *numbering);

/** Whether all points, numbers and homes are in range. */
/*@ requires numbering_allocated(numbering) && topology_ok(numbering->topology);
    assigns \nothing;
    ensures math: \result <==> numbering_ok(numbering) && is_complete(numbering); */
bool numbering_is_valid(const Numbering *numbering);

/** Where `number` holds the number of a cell's point. */
/*@ requires numbering: numbering_allocated(numbering) && is_cell(MESH_OF(numbering), cell);
    requires range: 0 <= point < numbering->point_count;
    assigns \nothing;
    ensures 0 <= \result < slot_count(numbering); */
static inline Size numbering_slot(const Numbering *numbering, Index cell, Size point) {
  return (Size)numbering->point_count * cell + point;
}

/** The number of the point of a cell that has this index; NO_INDEX if that lies outside the lattice. */
/*@ requires numbering_allocated(numbering) && is_cell(MESH_OF(numbering), cell);
    assigns \nothing;
    ensures range: numbers_in_range(numbering) ==> NO_INDEX <= \result < numbering->count;
    ensures math: found: numbers_in_range(numbering) && 0 <= index < numbering->point_count ==> \result >= 0; */
static inline Index numbering_at(const Numbering *numbering, Index cell, Size index) {
  if (index < 0 || index >= numbering->point_count)
    return NO_INDEX;
  return numbering->number[numbering_slot(numbering, cell, index)];
}

/** The same, given the point's weights. */
/*@ requires numbering: numbering_allocated(numbering) && is_cell(MESH_OF(numbering), cell);
    requires point: weights_between(point, -WEIGHT_LIMIT, WEIGHT_LIMIT);
    assigns \nothing;
    ensures range: numbers_in_range(numbering) ==> NO_INDEX <= \result < numbering->count;
    ensures math: found: finds_point(numbering, point) ==> \result >= 0; */
static inline Index numbering_find(const Numbering *numbering, Index cell, Point point) {
  return numbering_at(numbering, cell, lattice_index(numbering->dim, point));
}

/** The face that has a numbered point in its interior. */
/*@ requires numbering_ok(numbering) && 0 <= number < numbering->count;
    assigns \nothing;
    ensures is_face(MESH_OF(numbering), \result); */
static inline Index numbering_face(const Numbering *numbering, Index number) {
  const Home home = numbering->home[number];
  return SUPPORTS * home.cell + lattice_support(numbering->point[home.point]);
}

/** Where a numbered point lies. */
/*@ requires numbering_ok(numbering) && 0 <= number < numbering->count;
    assigns \nothing; */
Position numbering_position(const Numbering *numbering, Index number);

#endif
