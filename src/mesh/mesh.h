/** @file
 * Simplicial meshes in two and three dimensions. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/pool.h"

/** The most cells that a mesh may list; each has 16 face numbers. */
#define CELL_LIMIT 50000000

/** A point in space; `x[2]` is zero in 2D. */
typedef struct {
  double x[3];
} Position;

/** A cell (dim + 1 vertices) or a facet (dim vertices); the other entries are ignored. Either
 * orientation will do. The order of a tetrahedron's vertices fixes how it is refined: its inner
 * diagonal joins the midpoints of the edges 0-2 and 1-3. */
typedef struct {
  Index vertex[4];
} Simplex;

/** A named group of facets. Groups may overlap and may hold interior facets. */
typedef struct {
  int tag;
  const char *name; /**< Empty if it has none. */
  Index facet_count;
  Simplex *facet;
} Part;

/** A conforming mesh in which every vertex belongs to a cell. */
typedef struct {
  int dim;
  Index vertex_count, cell_count, part_count;
  Position *position;
  Simplex *cell;
  Part *part;
} Mesh;

#ifdef __FRAMAC__
#include "verify/mesh/mesh.acsl"
#endif

/** The unit square (8 triangles) or cube (48 tetrahedra); all cells meet at the centre. */
bool mesh_unit_box(Pool *pool, int dim, Mesh *mesh);

/** Whether the dimension, the counts and the cells' vertex numbers are in range. */
/*@ requires mesh_allocated(mesh);
    assigns \nothing;
    ensures math: \result <==> mesh_ok(mesh); */
bool mesh_is_valid(const Mesh *mesh);

/** Whether each of `count` indices is at least zero and below `limit`. */
/*@ requires 0 <= count && \valid_read(index + (0 .. count - 1));
    assigns \nothing;
    ensures math: \result <==> all_below(index, count, limit); */
bool indices_are_below(const Index *index, Size count, Index limit);

/** The area or volume of a cell, negative if its orientation is. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
double mesh_signed_volume(const Mesh *mesh, Index cell);

/** The area or volume of the domain. */
/*@ requires mesh_ok(mesh);
    assigns \nothing;
    ensures \result >= 0; */
double mesh_measure(const Mesh *mesh);

#endif
