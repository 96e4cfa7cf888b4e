/** @file
 * The vertices that flat elements hold close together.
 *
 * The short edges of a flat element join their ends; one that has none, a cap or a sliver, joins all
 * its corners. A cluster is what hangs together in this way, such as a line across a boundary layer. */
#ifndef SMOOTHER_EXACT_CLUSTERS_H
#define SMOOTHER_EXACT_CLUSTERS_H

#include "linalg/sparse.h"
#include "space/space.h"

/** What is known of a vertex. Its numbers are unlike any Index in type, so that writing them
 * provably changes no space. */
typedef struct {
  uint32_t below;  /**< How far below it another vertex of its cluster lies; zero at the lowest. */
  uint32_t next;   /**< The next higher vertex of its cluster; zero at the highest. */
  uint32_t node;   /**< The node in its place. */
  uint32_t joined; /**< At the lowest of a cluster, the number of the others. */
  bool seeded;     /**< There too, whether the cluster needs a patch. */
  bool is_thick;   /**< There too, whether it is more than a line. */
} Member;

/** The clusters of a level. */
typedef struct {
  Index count;    /**< Of those that need a patch. */
  Index vertices; /**< Zero if there is no flat element. */
  Member *member; /**< For each vertex. */
  bool has_nodes; /**< Whether the vertices have nodes in their places: not on algebraic levels. */
} Clusters;

/** Whether a vertex is the lowest of a cluster that needs a patch. */
/*@ requires \valid_read(member);
    assigns \nothing; */
static inline bool clusters_opens(const Member *member) {
  return member->below == 0 && member->joined > 0 && member->seeded;
}

/** Finds the clusters. `reach` is that of flatness_thresholds(), and lets them grow larger too. On
 * a good mesh this looks at the coarse cells only. */
bool clusters_find(Pool *pool, const Space *space, int reach, Clusters *clusters);

/** The clusters of an algebraic level, from those of the level above and the restriction of its
 * pressures: a coarse vertex stays in the cluster of the fine one that it stands for. Only the lines
 * of a mesh are handed down, and once. A patch that is wide in every direction overshoots. */
bool clusters_inherit(Pool *pool, const Clusters *above, const Sparse *restriction,
                      Clusters *clusters);

#endif
