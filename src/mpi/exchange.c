/** @file
 * The exchanges. Each is one message to and from every neighbour. */
#include "mpi/exchange.h"

#include <string.h>

static void exchange(const Halo *halo, int width) {
  MPI_Request *request = halo->request;
  for (int n = 0; n < halo->neighbour_count; n++) {
    const Neighbour other = halo->neighbour[n];
    const Size at = (Size)width * other.begin;
    const int count = width * (other.end - other.begin);
    MPI_Irecv(halo->inbox + at, count, MPI_DOUBLE, other.rank, 0, halo->team->all, request++);
    for (Size k = other.begin; k < other.end; k++)
      for (int c = 0; c < width; c++)
        halo->outbox[width * k + c] = halo->terms[(Size)width * halo->slot[k] + c];
    MPI_Isend(halo->outbox + at, count, MPI_DOUBLE, other.rank, 0, halo->team->all, request++);
  }
  MPI_Waitall(2 * halo->neighbour_count, halo->request, MPI_STATUSES_IGNORE);
}

static void add_received(const Halo *halo, int width, Neighbour other) {
  for (Size k = other.begin; k < other.end; k++)
    for (int c = 0; c < width; c++)
      halo->sums[(Size)width * halo->slot[k] + c] += halo->inbox[width * k + c];
}

void halo_sum_terms(const Halo *halo, int width) {
  const Size size = (Size)width * halo->count;
  memset(halo->sums, 0, (size_t)size * sizeof(double));
  if (!team_is_ready(halo->team))
    return;
  exchange(halo, width);
  int n = 0;
  for (; n < halo->neighbour_count && halo->neighbour[n].rank < halo->team->rank; n++)
    add_received(halo, width, halo->neighbour[n]);
  for (Size k = 0; k < size; k++)
    halo->sums[k] += halo->terms[k];
  for (; n < halo->neighbour_count; n++)
    add_received(halo, width, halo->neighbour[n]);
}
