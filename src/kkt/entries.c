#include "kkt/entries.h"

void entries_append(Entries *entries, Size column, Complex value) {
  const Size k = entries->count;
  if (k < ENTRIES_LIMIT)
    entries->count++;
  if (k >= entries->capacity)
    return;
  entries->column[k] = column;
  entries->value[2 * k] = value.re;
  entries->value[2 * k + 1] = value.im;
}

/*@ requires can_list(kkt, entries) && 0 <= node < kkt->nodes && 0 <= 2 * axis < kkt->width;
    assigns ENTRIES_OF(entries);
    ensures extends{Pre, Post}(entries, kkt->size / 2); */
static void momentum_entries(const Kkt *kkt, Index node, int axis, Entries *entries) {
  const Sparse *velocity = &kkt->velocity;
  Row row = velocity->row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant can_list(kkt, entries);
      loop invariant extends{Pre, Here}(entries, kkt->size / 2);
      loop assigns j, ENTRIES_OF(entries);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index other = sparse_column(velocity, row, j);
    //@ assert 0 <= kkt->width / 2 * other + axis < kkt->size / 2;
    if (!kkt->fixed[other])
      entries_append(entries, (Size)(kkt->width / 2) * other + axis,
                     (Complex){sparse_value(velocity, row, j, STIFFNESS),
                               kkt->beta * sparse_value(velocity, row, j, MASS)});
  }
  row = kkt->gradient.row[node];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant can_list(kkt, entries) && extends{Pre, Here}(entries, kkt->size / 2);
      loop assigns j, ENTRIES_OF(entries);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++)
    entries_append(entries, kkt->pressures / 2 + sparse_column(&kkt->gradient, row, j),
                   (Complex){sparse_value(&kkt->gradient, row, j, 2 * axis), 0});
}

/*@ requires can_list(kkt, entries) && 0 <= vertex < kkt->vertices;
    assigns ENTRIES_OF(entries);
    ensures extends{Pre, Post}(entries, kkt->size / 2); */
static void divergence_entries(const Kkt *kkt, Index vertex, Entries *entries) {
  const int dim = kkt->width / 2;
  const Row row = kkt->divergence.row[vertex];
  /*@ loop invariant 0 <= j <= row.length;
      loop invariant can_list(kkt, entries) && extends{Pre, Here}(entries, kkt->size / 2);
      loop assigns j, ENTRIES_OF(entries);
      loop variant row.length - j; */
  for (Index j = 0; j < row.length; j++) {
    const Index node = sparse_column(&kkt->divergence, row, j);
    /*@ loop invariant 0 <= axis <= dim;
        loop invariant can_list(kkt, entries) && extends{Pre, Here}(entries, kkt->size / 2);
        loop assigns axis, ENTRIES_OF(entries);
        loop variant dim - axis; */
    for (int axis = 0; axis < dim && !kkt->fixed[node]; axis++)
      entries_append(entries, (Size)dim * node + axis,
                     (Complex){sparse_value(&kkt->divergence, row, j, 2 * axis), 0});
  }
}

void kkt_row_entries(const Kkt *kkt, Size unknown, Entries *entries) {
  const int dim = kkt->width / 2;
  if (unknown >= kkt->pressures / 2)
    divergence_entries(kkt, (Index)(unknown - kkt->pressures / 2), entries);
  else if (!kkt->fixed[unknown / dim])
    momentum_entries(kkt, (Index)(unknown / dim), (int)(unknown % dim), entries);
}
