#include "smoother/exact/clusters.h"

#include "smoother/exact/flatness.h"
#include "space/element.h"

/** An edge is short below this share of the longest in its element. */
#define SHORT_EDGE 0.5

/** The most vertices in a cluster, which bounds the fill of its factors: in 3D it may be a sheet. */
#define LARGEST_CLUSTER(dim) ((dim) == 2 ? 2000U : 300U)

/** Refinement adds an inner diagonal to a tetrahedron. Its children are taken to be flatter by this
 * factor at most. */
#define CHILD_FACTOR(dim) ((dim) == 2 ? 1 : 1.5)

/** A plane mesh needs one cell this many times flatter than a seed. Without one, further steps
 * (smoother/parts/hard_spots.h) serve it at a fraction of the cost. */
#define FIRST_SEED(dim) ((dim) == 2 ? 1.2 : 1)

/** What an element hands to the cluster that it joins. */
typedef struct {
  bool seeded, is_thick; /**< As in a Member. */
  uint32_t largest;      /**< The most vertices that the cluster may have. */
} Terms;

/*@
predicate forest_ok(Clusters *clusters) =
  \valid(clusters) && 0 <= clusters->vertices && \valid(clusters->member + (0 .. clusters->vertices - 1));
*/
#define MEMBERS clusters->member[0..clusters->vertices - 1]

/** The lowest vertex of a cluster. */
/*@ requires forest_ok(clusters) && 0 <= vertex < clusters->vertices;
    assigns \nothing;
    ensures 0 <= \result <= vertex; */
static uint32_t lowest(const Clusters *clusters, uint32_t vertex) {
  /*@ loop invariant 0 <= vertex <= \at(vertex, Pre);
      loop assigns vertex;
      loop variant vertex; */
  while (0 < clusters->member[vertex].below && clusters->member[vertex].below <= vertex)
    vertex -= clusters->member[vertex].below;
  return vertex;
}

/** Unites the clusters of two vertices, unless that makes one too large. */
/*@ requires forest_ok(clusters) && a < clusters->vertices && b < clusters->vertices;
    assigns MEMBERS; */
static void join(const Clusters *clusters, uint32_t a, uint32_t b, Terms terms) {
  const uint32_t first = lowest(clusters, a), second = lowest(clusters, b);
  const uint32_t low = first < second ? first : second, high = first < second ? second : first;
  Member *root = &clusters->member[low], *other = &clusters->member[high];
  const uint64_t joined = (uint64_t)root->joined + other->joined + 1;
  if (low < high && joined < terms.largest) {
    other->below = high - low;
    root->joined = (uint32_t)joined;
  }
  root->seeded = other->seeded = terms.seeded || root->seeded || other->seeded;
  root->is_thick = other->is_thick = terms.is_thick || root->is_thick || other->is_thick;
  clusters->member[a].below = a - lowest(clusters, a); // The next search is short.
  clusters->member[b].below = b - lowest(clusters, b);
}

/*@ requires forest_ok(clusters) && \valid_read(element) && 0 <= edge < 6;
    assigns MEMBERS; */
static void join_edge(const Clusters *clusters, const FiniteElement *element, int edge,
                      Terms terms) {
  const int i = edge_lower(edge), j = edge_upper(edge);
  const Index a = element->vertex[i], b = element->vertex[j];
  const Index node_a = element->node[i], node_b = element->node[j];
  if (0 <= a && a < clusters->vertices && 0 <= b && b < clusters->vertices && node_a >= 0 &&
      node_b >= 0) {
    clusters->member[a].node = (uint32_t)node_a;
    clusters->member[b].node = (uint32_t)node_b;
    join(clusters, (uint32_t)a, (uint32_t)b, terms);
  }
}

/*@ requires forest_ok(clusters) && \valid_read(element);
    assigns MEMBERS; */
static void join_element(const Clusters *clusters, const FiniteElement *element, Thresholds above,
                         uint32_t largest) {
  const Proportions shape = flatness_of(&element->map);
  const int edges = shape.aspect > above.member ? edge_count(element->map.dim) : 0;
  bool has_short_edge = false;
  /*@ loop invariant 0 <= edge <= 6;
      loop assigns edge, has_short_edge, MEMBERS;
      loop variant 6 - edge; */
  for (int edge = 0; edge < edges; edge++)
    if (flatness_edge(&element->map, edge) < SHORT_EDGE * shape.longest) {
      join_edge(clusters, element, edge,
                (Terms){shape.aspect > above.seed, has_short_edge, largest});
      has_short_edge = true;
    }
  /*@ loop invariant 0 <= edge <= 6;
      loop assigns edge, MEMBERS;
      loop variant 6 - edge; */
  for (int edge = 0; !has_short_edge && shape.aspect > above.cap && edge < edges; edge++)
    join_edge(clusters, element, edge, (Terms){true, true, largest});
}

/** Links the vertices of each cluster in ascending order, and counts those that need a patch. */
/*@ requires forest_ok(clusters);
    assigns MEMBERS; */
static Index link_members(const Clusters *clusters) {
  Index count = 0;
  /*@ loop invariant 0 <= count <= clusters->vertices - vertex <= clusters->vertices;
      loop assigns vertex, count, MEMBERS;
      loop variant vertex; */
  for (Index vertex = clusters->vertices; vertex > 0; vertex--) {
    Member *member = &clusters->member[vertex - 1];
    Member *root = &clusters->member[lowest(clusters, (uint32_t)vertex - 1)];
    if (member != root) {
      member->next = root->next;
      root->next = (uint32_t)vertex - 1;
    }
    count += clusters_opens(member);
  }
  return count;
}

/** The aspect that the elements of a coarse cell have at most. */
/*@ assigns \nothing;
    ensures math: \result == aspect * (is_refined && dim != 2 ? 1.5 : 1); */
static double aspect_of_elements(int dim, bool is_refined, double aspect) {
  return aspect * (is_refined ? CHILD_FACTOR(dim) : 1);
}

/** Whether the elements of a coarse cell may have an aspect above a threshold. */
/*@ requires mesh_ok(mesh) && is_cell(mesh, cell);
    assigns \nothing; */
static bool may_exceed(const Mesh *mesh, Index cell, bool is_refined, double threshold) {
  const SimplexMap simplex = mesh_map(mesh, cell);
  return aspect_of_elements(mesh->dim, is_refined, flatness_of(&simplex).aspect) > threshold;
}

bool clusters_find(Pool *pool, const Space *space, int reach, Clusters *clusters) {
  const Mesh *mesh = space->topology->mesh;
  const Thresholds above = flatness_thresholds(mesh->dim, reach);
  const Size children = refine_element_count(mesh->dim, space->vertices.subdivisions);
  bool seeded = false;
  for (Index cell = 0; cell < mesh->cell_count && !seeded; cell++)
    seeded = may_exceed(mesh, cell, children > 1, FIRST_SEED(mesh->dim) * above.seed);
  const Index vertices = seeded ? space->vertices.count : 0;
  *clusters = (Clusters){0, vertices, POOL_NEW(pool, Member, vertices), true};
  for (Index cell = 0; seeded && clusters->member && cell < mesh->cell_count; cell++) {
    const Size count = may_exceed(mesh, cell, children > 1, above.member) ? children : 0;
    for (Size child = 0; child < count; child++) {
      const FiniteElement element = element_of(space, children * cell + child);
      join_element(clusters, &element, above, LARGEST_CLUSTER(mesh->dim) << reach);
    }
  }
  clusters->count = clusters->member ? link_members(clusters) : 0;
  return clusters->member != NULL;
}

/** The column with the largest weight in a row, or NO_INDEX. */
/*@ requires sparse_ok(matrix) && 0 <= i < matrix->rows;
    assigns \nothing;
    ensures NO_INDEX <= \result < matrix->columns; */
static Index heaviest_column(const Sparse *matrix, Index i) {
  const Row row = matrix->row[i];
  Index best = 0;
  /*@ loop invariant 0 <= best < j && (row.length > 0 ==> best < row.length);
      loop assigns j, best;
      loop variant row.length - j; */
  for (Index j = 1; j < row.length; j++)
    if (sparse_value(matrix, row, j, 0) > sparse_value(matrix, row, best, 0))
      best = j;
  return row.length > 0 ? sparse_column(matrix, row, best) : NO_INDEX;
}

bool clusters_inherit(Pool *pool, const Clusters *above, const Sparse *restriction,
                      Clusters *clusters) {
  const Index vertices = above->count > 0 ? restriction->rows : 0;
  *clusters = (Clusters){0, vertices, POOL_NEW(pool, Member, vertices), false};
  uint32_t *heir = POOL_NEW(pool, uint32_t, above->vertices); // One more than a coarse vertex.
  for (Index vertex = 0; heir && vertex < vertices; vertex++) {
    const uint32_t root = lowest(above, (uint32_t)heaviest_column(restriction, vertex));
    if (heir[root] > 0 && clusters_opens(&above->member[root]) && !above->member[root].is_thick)
      join(clusters, heir[root] - 1, (uint32_t)vertex, (Terms){true, true, UINT32_MAX});
    heir[root] = (uint32_t)vertex + 1;
  }
  clusters->count = heir ? link_members(clusters) : 0;
  return heir != NULL;
}
