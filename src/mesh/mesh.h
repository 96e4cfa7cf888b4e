/** @file
 * Simplicial meshes in two and three dimensions. */
#ifndef MESH_MESH_H
#define MESH_MESH_H

#include "base/pool.h"
#include "mesh/map.h"

/** The most cells that a mesh may list; each has 16 face numbers. */
#define CELL_LIMIT 50000000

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

/** A named group of cells. Groups may overlap. */
typedef struct {
  int tag;
  const char *name; /**< Empty if it has none. */
  Index cell_count;
  Index *cell;
} CellGroup;

/** A conforming mesh in which every vertex belongs to a cell. */
typedef struct {
  int dim;
  Index vertex_count, cell_count, part_count;
  Position *position;
  Simplex *cell;
  Part *part;
  Bend *bend; /**< For each cell, or NULL if all are straight. Cells agree on a common edge. */
  Index group_count;
  CellGroup *group;
} Mesh;

#ifdef __FRAMAC__
#include "verify/mesh/mesh.acsl"
#endif

/** The unit square (8 triangles) or cube (48 tetrahedra); all cells meet at the centre. */
/*@ requires CAN_BUILD(pool, mesh) && is_dimension(dim);
    assigns ALLOCATION(pool), *mesh;
    ensures \result ==> mesh_sized(mesh) && mesh->dim == dim; */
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

/** Whether a cell has a curved edge. */
/*@ requires mesh_sized(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
static inline bool mesh_is_curved(const Mesh *mesh, Index cell) {
  return mesh->bend && bend_is_curved(&mesh->bend[cell]);
}

/** The map onto a cell. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing;
    ensures \result.dim == mesh->dim; */
SimplexMap mesh_map(const Mesh *mesh, Index cell);

/** The Jacobian of a cell if it were straight: the chords \f$v_a - v_{a+1}\f$. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing;
    ensures math: \forall integer a; 0 <= a < mesh->dim ==> FOR_AXES(c,
      \result.column[a].x[c] == corner_of(mesh, cell, a, c) - corner_of(mesh, cell, a + 1, c)); */
Jacobian mesh_chords(const Mesh *mesh, Index cell);

/** The area or volume of a cell if it were straight, negative if its orientation is. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
double mesh_signed_volume(const Mesh *mesh, Index cell);

/** The area or volume of the domain, with its curved sides. */
/*@ requires mesh_ok(mesh);
    assigns \nothing;
    ensures \result >= 0; */
double mesh_measure(const Mesh *mesh);

#endif
