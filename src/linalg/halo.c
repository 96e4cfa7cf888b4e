/** @file
 * On one process nothing is shared. */
#include "linalg/halo.h"

// NOLINTBEGIN(readability-non-const-parameter): the distributed build writes through these.
void halo_add(const Halo *halo, int width, Real *v) {
  (void)halo, (void)width, (void)v;
}

void halo_add_changes(const Halo *halo, int width, const Real *base, Real *v) {
  (void)halo, (void)width, (void)base, (void)v;
}

void halo_split(const Halo *halo, int width, Real *v) {
  (void)halo, (void)width, (void)v;
}

void halo_total(const Halo *halo, Size count, Real *number) {
  (void)halo, (void)count, (void)number;
}

void halo_add_cross_terms(const Halo *rows, const Halo *columns, const Sparse *matrix, int width,
                          const Real *factor, Real *sum) {
  (void)rows, (void)columns, (void)matrix, (void)width, (void)factor, (void)sum;
}
// NOLINTEND(readability-non-const-parameter)
