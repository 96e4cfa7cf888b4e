/** @file
 * Finding the shared points. Every process has the mesh that was dealt out, so this takes no
 * communication: a point is known to all by its place in the first cell that has it. */
#include "mpi/exchange.h"

#include <limits.h>
#include <stdlib.h>

/** A shared point and one of the other processes that have it. */
typedef struct {
  int rank;
  Index slot;
  Size key; /**< The same on all processes. */
} Contact;

/** The search. With no room for the contacts it only counts them. */
typedef struct {
  const Portion *portion;
  const Numbering *points;
  Halo *halo;
  Index *last_point; /**< For each rank, one more than the latest point that it was met at. */
  Contact *contact;
  Size contact_count;
} Search;

static int compare_contacts(const void *left, const void *right) {
  const Contact *a = left, *b = right;
  return a->rank != b->rank ? a->rank - b->rank : (a->key > b->key) - (a->key < b->key);
}

static void visit_shared(Search *search, Index number) {
  const Partition *partition = &search->portion->partition;
  const Numbering *points = search->points;
  Halo *halo = search->halo;
  const Point point = points->point[points->home[number].point];
  const Index cell = search->portion->cell[points->home[number].cell];
  const Index first = partition->topology.owner[SUPPORTS * cell + lattice_support(point)];
  const Point seen = lattice_seen_from(&partition->mesh, cell, point, first / SUPPORTS);
  const Size key =
      (Size)points->point_count * (first / SUPPORTS) + lattice_index(points->dim, seen);
  bool owned = true;
  for (Index view = first; view != NO_INDEX; view = partition->topology.next[view]) {
    const int rank = partition->rank[view / SUPPORTS];
    if (rank == halo->team->rank || search->last_point[rank] == number + 1)
      continue;
    search->last_point[rank] = number + 1;
    owned = owned && rank > halo->team->rank;
    if (search->contact)
      search->contact[search->contact_count] = (Contact){rank, halo->count, key};
    search->contact_count++;
  }
  if (search->contact) {
    halo->point[halo->count] = number;
    halo->owned[halo->count] = owned;
  }
  halo->count++;
}

static void visit_points(Search *search) {
  Halo *halo = search->halo;
  search->contact_count = halo->count = halo->neighbour_count = 0;
  for (Index number = 0; number < search->points->count; number++)
    if (search->portion->is_shared[numbering_face(search->points, number)])
      visit_shared(search, number);
  for (int rank = 0; rank < halo->team->size; rank++) {
    halo->neighbour_count += search->last_point[rank] > 0;
    search->last_point[rank] = 0;
  }
}

static void list_neighbours(const Search *search) {
  const Halo *halo = search->halo;
  const Contact *contact = search->contact;
  qsort(search->contact, (size_t)search->contact_count, sizeof *contact, compare_contacts);
  for (Index k = 0, n = -1; k < search->contact_count; k++) {
    if (k == 0 || contact[k].rank != contact[k - 1].rank)
      halo->neighbour[++n] = (Neighbour){contact[k].rank, .begin = k};
    halo->neighbour[n].end = k + 1;
    halo->slot[k] = contact[k].slot;
  }
}

static bool fill_halo(Pool *pool, Pool *temporary, Search *search) {
  Halo *halo = search->halo;
  visit_points(search);
  if (search->contact_count > INT_MAX / HALO_WIDTH)
    return error_set(pool->error, STOKESMG_TOO_LARGE, "a rank shares more than %d nodes",
                     INT_MAX / HALO_WIDTH);
  halo->point = POOL_NEW(pool, Index, halo->count);
  halo->owned = POOL_NEW(pool, bool, halo->count);
  halo->neighbour = POOL_NEW(pool, Neighbour, halo->neighbour_count);
  halo->slot = POOL_NEW(pool, Index, search->contact_count);
  halo->outbox = POOL_NEW(pool, double, search->contact_count *HALO_WIDTH);
  halo->inbox = POOL_NEW(pool, double, search->contact_count *HALO_WIDTH);
  halo->terms = POOL_NEW(pool, double, (Size)halo->count *HALO_WIDTH);
  halo->sums = POOL_NEW(pool, double, (Size)halo->count *HALO_WIDTH);
  halo->request = POOL_NEW(pool, MPI_Request, 2 * (Size)halo->neighbour_count);
  search->contact = POOL_NEW(temporary, Contact, search->contact_count);
  if (!search->contact)
    return false;
  visit_points(search);
  list_neighbours(search);
  return true;
}

Halo *halo_new(Pool *pool, Team *team, const Portion *portion, const Numbering *points) {
  Pool temporary = {.error = pool->error};
  Search search = {portion, points, .halo = POOL_NEW(pool, Halo, 1)};
  search.last_point = POOL_NEW(&temporary, Index, team->size);
  if (!search.last_point)
    return NULL;
  search.halo->team = team;
  const bool filled = fill_halo(pool, &temporary, &search);
  pool_free(&temporary);
  return filled ? search.halo : NULL;
}
