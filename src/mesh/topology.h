/** @file
 * Which cells share a vertex, an edge or a facet.
 *
 * A *support* is a set of a cell's vertices, as four bits. It spans a *face* of the cell: a vertex,
 * an edge, a triangle or the cell itself. Face number `SUPPORTS * cell + support` is that face as
 * seen from that cell. All the views of one face form a chain in order of increasing cell; the
 * first of them is its *owner*. */
#ifndef MESH_TOPOLOGY_H
#define MESH_TOPOLOGY_H

#include "mesh/mesh.h"

/** The number of subsets of four vertices. */
#define SUPPORTS 16

/** A mesh with the chains of its faces. */
typedef struct {
  const Mesh *mesh;
  Index *owner; /**< For each face number, the first in its chain. */
  Index *next;  /**< For each face number, the next in its chain, or NO_INDEX. */
} Topology;

#ifdef __FRAMAC__
#include "verify/mesh/topology.acsl"
#endif

/** The support of one vertex. */
/*@ requires 0 <= corner < 4;
    assigns \nothing;
    ensures \result == Bit(corner); */
static inline int support_of_corner(int corner) {
  return corner == 0 ? 1 : corner == 1 ? 2 : corner == 2 ? 4 : 8;
}

/** The support of the whole cell. */
/*@ assigns \nothing;
    ensures \result == (dim == 2 ? 7 : 15); */
static inline int support_of_cell(int dim) {
  return dim == 2 ? 7 : 15;
}

/** Whether a support has a vertex. */
/*@ requires 0 <= support && 0 <= corner < 4;
    assigns \nothing; */
static inline bool support_has(int support, int corner) {
  return support / support_of_corner(corner) % 2 == 1;
}

/** The number of vertices in a support. */
/*@ requires 0 <= support < SUPPORTS;
    assigns \nothing; */
static inline int support_size(int support) {
  return support % 2 + support / 2 % 2 + support / 4 % 2 + support / 8;
}

/** Finds the chains, in time linear in the number of cells. The mesh must outlive the topology.
 * Fails with STOKESMG_BAD_INPUT if a vertex number is out of range. */
bool topology_build(Pool *pool, const Mesh *mesh, Topology *topology);

/** Whether the chains of a valid mesh stay in range and lead away from their owners. */
/*@ requires topology_allocated(topology) && mesh_ok(topology->mesh);
    assigns \nothing;
    ensures math: \result <==> topology_ok(topology); */
bool topology_is_valid(const Topology *topology);

/** The face number of the facet opposite to vertex `corner` of a cell. */
/*@ requires topology_allocated(topology) && is_cell(topology->mesh, cell);
    requires 0 <= corner <= topology->mesh->dim;
    assigns \nothing;
    ensures SUPPORTS * cell < \result < SUPPORTS * (cell + 1); */
Index topology_facet(const Topology *topology, Index cell, int corner);

/** Whether only one cell has this face. For a facet, that puts it on the boundary. */
/*@ requires topology_allocated(topology) && is_face(topology->mesh, face);
    assigns \nothing; */
bool topology_is_unshared(const Topology *topology, Index face);

/** For each of `count` facets given by their vertices, the number of its owner, or NO_INDEX if no
 * cell has that facet. */
bool topology_find_facets(Pool *pool, const Topology *topology, Index count, const Simplex *facet,
                          Index *face);

#endif
