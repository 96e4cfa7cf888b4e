#include "inspect/search/repeats.h"

/** The simplices of a list that have one vertex in one place. */
typedef struct {
  Index head;      /**< The first of them, or NO_INDEX. */
  Index next_used; /**< The vertex of the next bucket that is not empty. */
} Bucket;

/** Lists are split by the smallest vertex, then by the next, until only equals are together. */
typedef struct {
  const Simplex *simplex;
  int corners;
  Index *next; /**< Links each list; in the end it holds the result. */
  Index vertex_count;
  Bucket *bucket; /**< For each place but the first, and each vertex. */
} Sieve;

static inline void order_pair(Index *a, Index *b) {
  const Index smaller = *a < *b ? *a : *b;
  *b = *a < *b ? *b : *a;
  *a = smaller;
}

/** The vertex in a place of the increasing order, by a sorting network. */
static inline Index ranked_vertex(const Simplex *simplex, int corners, int place) {
  Index a = simplex->vertex[0], b = corners > 1 ? simplex->vertex[1] : INDEX_LIMIT;
  Index c = corners > 2 ? simplex->vertex[2] : INDEX_LIMIT;
  Index d = corners > 3 ? simplex->vertex[3] : INDEX_LIMIT;
  order_pair(&a, &b);
  order_pair(&c, &d);
  order_pair(&a, &c);
  order_pair(&b, &d);
  order_pair(&b, &c);
  return place == 0 ? a : place == 1 ? b : place == 2 ? c : d;
}

static void settle(Index *next, Index list) {
  Index first = list;
  for (Index i = list; i != NO_INDEX; i = next[i])
    first = i < first ? i : first;
  for (Index i = list, following = 0; i != NO_INDEX; i = following) {
    following = next[i];
    next[i] = first;
  }
}

static void split(const Sieve *sieve, Index list, int place) {
  if (place == sieve->corners || sieve->next[list] == NO_INDEX) {
    settle(sieve->next, list);
    return;
  }
  Bucket *bucket = sieve->bucket + (Size)(place - 1) * sieve->vertex_count;
  Index used = NO_INDEX;
  for (Index i = list, following = 0; i != NO_INDEX; i = following) {
    const Index vertex = ranked_vertex(&sieve->simplex[i], sieve->corners, place);
    if (bucket[vertex].head == NO_INDEX) {
      bucket[vertex].next_used = used;
      used = vertex;
    }
    following = sieve->next[i];
    sieve->next[i] = bucket[vertex].head;
    bucket[vertex].head = i;
  }
  for (; used != NO_INDEX; used = bucket[used].next_used) {
    split(sieve, bucket[used].head, place + 1);
    bucket[used].head = NO_INDEX;
  }
}

/** The first split is a counting sort: a list as long as the mesh would miss the cache at each link.
 * Returns the simplices in order, and where each vertex's run ends. */
static Index *sort_by_smallest(Pool *pool, const Sieve *sieve, Index count, Index *end) {
  Index *order = POOL_NEW(pool, Index, count);
  if (!order)
    return NULL;
  for (Index i = 0; i < count; i++)
    end[ranked_vertex(&sieve->simplex[i], sieve->corners, 0) + 1]++;
  for (Index vertex = 0; vertex < sieve->vertex_count; vertex++)
    end[vertex + 1] += end[vertex];
  for (Index i = 0; i < count; i++)
    order[end[ranked_vertex(&sieve->simplex[i], sieve->corners, 0)]++] = i;
  return order;
}

Index *repeats_find(Pool *pool, Index count, const Simplex *simplex, int corners,
                    Index vertex_count) {
  Pool scratch = {.error = pool->error};
  const Size buckets = (Size)(corners - 1) * vertex_count;
  const Sieve sieve = {.simplex = simplex,
                       .corners = corners,
                       .next = POOL_NEW(pool, Index, count),
                       .vertex_count = vertex_count,
                       .bucket = POOL_NEW(&scratch, Bucket, buckets)};
  for (Size i = 0; sieve.bucket && i < buckets; i++)
    sieve.bucket[i].head = NO_INDEX;
  Index *end = POOL_NEW(&scratch, Index, (Size)vertex_count + 1);
  const Index *order =
      sieve.next && sieve.bucket && end ? sort_by_smallest(&scratch, &sieve, count, end) : NULL;
  for (Index vertex = 0, k = 0; order && vertex < vertex_count; vertex++) {
    Index list = NO_INDEX;
    for (; k < end[vertex]; k++) {
      __builtin_prefetch(&simplex[order[k]]);
      sieve.next[order[k]] = list;
      list = order[k];
    }
    if (list != NO_INDEX)
      split(&sieve, list, 1);
  }
  pool_free(&scratch);
  return order ? sieve.next : NULL;
}
