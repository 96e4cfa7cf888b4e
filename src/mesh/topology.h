/** @file
 * Which cells share a vertex, an edge or a facet. All the views of one face (see support.h) form a
 * chain in order of increasing cell; the first of them is its *owner*. */
#ifndef MESH_TOPOLOGY_H
#define MESH_TOPOLOGY_H

#include "mesh/support.h"

/** A mesh with the chains of its faces. */
typedef struct {
  const Mesh *mesh;
  Index *owner; /**< For each face number, the first in its chain. */
  Index *next;  /**< For each face number, the next in its chain, or NO_INDEX. */
} Topology;

#ifdef __FRAMAC__
#include "verify/mesh/topology.acsl"
#endif

/** Finds the chains, in time linear in the number of cells. The mesh must outlive the topology.
 * Fails with STOKESMG_BAD_INPUT if a vertex number is out of range. */
/*@ requires CAN_BUILD(pool, topology) && mesh_allocated(mesh) && \separated(topology, mesh);
    assigns ALLOCATION(pool), *topology;
    ensures math: \result ==> topology_ok(topology) && topology->mesh == mesh; */
bool topology_build(Pool *pool, const Mesh *mesh, Topology *topology);

/** Whether the chains of a valid mesh stay in range and lead away from their owners. */
/*@ requires topology_allocated(topology) && mesh_ok(topology->mesh);
    assigns \nothing;
    ensures math: \result <==> topology_ok(topology); */
bool topology_is_valid(const Topology *topology);

/** The face number of the facet opposite to vertex `corner` of a cell. */
/*@ requires topology: topology_allocated(topology) && is_cell(topology->mesh, cell);
    requires range: 0 <= corner <= topology->mesh->dim;
    assigns \nothing;
    ensures SUPPORTS * cell < \result < SUPPORTS * (cell + 1); */
Index topology_facet(const Topology *topology, Index cell, int corner);

/** Whether only one cell has this face. For a facet, that puts it on the boundary. */
/*@ requires topology_allocated(topology) && is_face(topology->mesh, face);
    assigns \nothing; */
bool topology_is_unshared(const Topology *topology, Index face);

/** For each of `count` facets given by their vertices, the number of its owner, or NO_INDEX if no
 * cell has that facet. */
/*@ requires objects: pool_ok(pool) && topology_ok(topology);
    requires range: 0 <= count && \valid_read(facet + (0 .. count - 1)) && \valid(face + (0 .. count - 1));
    requires apart: outside_topology(BLOCK(face), topology);
    assigns ALLOCATION(pool), face[0 .. count - 1]; */
bool topology_find_facets(Pool *pool, const Topology *topology, Index count, const Simplex *facet,
                          Index *face);

#endif
