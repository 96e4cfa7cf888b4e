/** @file
 * A mesh with its boundary conditions and its connected pieces. */
#ifndef MESH_DOMAIN_H
#define MESH_DOMAIN_H

#include "mesh/topology.h"

/** A condition is NO_SLIP, the number 1, 2, ... of a given velocity, or UNCONSTRAINED (outflow and
 * interior). Where conditions meet, the smallest holds. */
#define NO_SLIP 0
#define UNCONSTRAINED INDEX_LIMIT

/** Where the problem is posed. */
typedef struct {
  Topology topology;
  Index *condition; /**< For each face number. */
  Index *piece;     /**< For each cell; cells that share a vertex lie in one piece. */
  Index piece_count;
  bool *has_outflow;   /**< For each piece. Without outflow its pressures float by a constant. */
  Index exposed_cells; /**< Cells with no unconstrained vertex; the paper assumes there are none. */
} Domain;

#ifdef __FRAMAC__
#include "verify/mesh/domain.acsl"
#endif

/** `facet_condition` is indexed by face number and read at boundary facets only. NULL means no-slip
 * everywhere. The topology must outlive the domain. */
/*@ requires room: CAN_BUILD(pool, domain) && is_beside_topology(BLOCK(domain), topology);
    requires apart: \separated(domain, topology) && \separated(domain, topology->mesh);
    requires input: topology_ok(topology) && optional_indices(facet_condition, FACES(topology->mesh));
    assigns ALLOCATION(pool), *domain;
    ensures math: \result ==> domain_ok(domain); */
bool domain_build(Pool *pool, const Topology *topology, const Index *facet_condition,
                  Domain *domain);

/** Whether the pieces are numbered within their count. */
/*@ requires domain_allocated(domain);
    assigns \nothing;
    ensures math: \result <==> domain_ok(domain); */
bool domain_is_valid(const Domain *domain);

#endif
