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
  Index *next;       /**< Links each list; in the end it holds the result. */
  Bucket *bucket[4]; /**< For each place, and each vertex. */
} Sieve;

/** The vertex that has `place` smaller ones. */
static Index ranked_vertex(const Simplex *simplex, int corners, int place) {
  Index found = 0;
  for (int i = 0; i < corners; i++) {
    int smaller = 0;
    for (int j = 0; j < corners; j++)
      smaller += simplex->vertex[j] < simplex->vertex[i];
    found = smaller <= place && simplex->vertex[i] > found ? simplex->vertex[i] : found;
  }
  return found;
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
  Bucket *bucket = sieve->bucket[place];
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

Index *repeats_find(Pool *pool, Index count, const Simplex *simplex, int corners,
                    Index vertex_count) {
  Pool scratch = {.error = pool->error};
  Sieve sieve = {.simplex = simplex, .corners = corners, .next = POOL_NEW(pool, Index, count)};
  for (int place = 0; place < corners; place++) {
    sieve.bucket[place] = POOL_NEW(&scratch, Bucket, vertex_count);
    for (Index vertex = 0; sieve.bucket[place] && vertex < vertex_count; vertex++)
      sieve.bucket[place][vertex].head = NO_INDEX;
  }
  const bool ready = sieve.next && sieve.bucket[corners - 1];
  for (Index i = 0; ready && i < count; i++)
    sieve.next[i] = i + 1 < count ? i + 1 : NO_INDEX;
  if (ready && count > 0)
    split(&sieve, 0, 0);
  pool_free(&scratch);
  return ready ? sieve.next : NULL;
}
