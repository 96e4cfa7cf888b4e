/** @file
 * Sums of vectors over the processes. The padding of a node is not sent. */
#include "mpi/exchange.h"

#include <limits.h>
#include <math.h>

/* Without a base this is halo_add(). */
void halo_add_changes(const Halo *halo, int width, const Real *base, Real *v) {
  if (!halo)
    return;
  const int sent = halo_sent_width(width);
  for (Size s = 0; s < halo->count; s++)
    for (Size c = 0, at = (Size)width * halo->point[s]; c < sent; c++, at++)
      halo->terms[sent * s + c] = v[at] - (base ? base[at] : 0);
  halo_sum_terms(halo, sent);
  for (Size s = 0; s < halo->count; s++)
    for (Size c = 0, at = (Size)width * halo->point[s]; c < sent; c++, at++)
      v[at] = halo->sums[sent * s + c] + (base ? base[at] : 0);
}

void halo_add(const Halo *halo, int width, Real *v) {
  halo_add_changes(halo, width, NULL, v);
}

void halo_split(const Halo *halo, int width, Real *v) {
  for (Index s = 0; halo && s < halo->count; s++)
    for (int c = 0; c < width && !halo->owned[s]; c++)
      v[(Size)width * halo->point[s] + c] = 0;
}

/* MPI gives every process the same bits, so all take the same decisions. */
void halo_total(const Halo *halo, Size count, Real *number) {
  if (!halo)
    return;
  if (!team_is_ready(halo->team)) {
    for (Size k = 0; k < count; k++)
      number[k] = NAN;
    return;
  }
  MPI_Datatype type = sizeof(Real) == sizeof(float) ? MPI_FLOAT : MPI_DOUBLE;
  for (Size done = 0; done < count; done += INT_MAX)
    MPI_Allreduce(MPI_IN_PLACE, number + done,
                  count - done < INT_MAX ? (int)(count - done) : INT_MAX, type, MPI_SUM,
                  halo->team->all);
}
