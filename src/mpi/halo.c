/** @file
 * The exchanges. Each is one message to and from every neighbour. */
#include "mpi/exchange.h"

#include <limits.h>
#include <math.h>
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

/* Without a base this is halo_add(). */
void halo_add_changes(const Halo *halo, int width, const double *base, double *v) {
  if (!halo)
    return;
  for (Size s = 0; s < halo->count; s++)
    for (Size c = 0, at = (Size)width * halo->point[s]; c < width; c++, at++)
      halo->terms[width * s + c] = v[at] - (base ? base[at] : 0);
  halo_sum_terms(halo, width);
  for (Size s = 0; s < halo->count; s++)
    for (Size c = 0, at = (Size)width * halo->point[s]; c < width; c++, at++)
      v[at] = halo->sums[width * s + c] + (base ? base[at] : 0);
}

void halo_add(const Halo *halo, int width, double *v) {
  halo_add_changes(halo, width, NULL, v);
}

void halo_split(const Halo *halo, int width, double *v) {
  for (Index s = 0; halo && s < halo->count; s++)
    for (int c = 0; c < width && !halo->owned[s]; c++)
      v[(Size)width * halo->point[s] + c] = 0;
}

/* MPI gives every process the same bits, so all take the same decisions. */
void halo_total(const Halo *halo, Size count, double *number) {
  if (!halo)
    return;
  if (!team_is_ready(halo->team)) {
    for (Size k = 0; k < count; k++)
      number[k] = NAN;
    return;
  }
  for (Size done = 0; done < count; done += INT_MAX)
    MPI_Allreduce(MPI_IN_PLACE, number + done,
                  count - done < INT_MAX ? (int)(count - done) : INT_MAX, MPI_DOUBLE, MPI_SUM,
                  halo->team->all);
}
