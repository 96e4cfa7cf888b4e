#include "inspect/keyed.h"

#include "inspect/box.h"
#include <string.h>

enum { DIGIT_BITS = 8, DIGITS = 1 << DIGIT_BITS, CURVE_BITS = 21 };

/** One pass of a radix sort. */
static void sort_by_digit(Index count, Keyed *list, Keyed *spare, int shift) {
  Index start[DIGITS + 1] = {0};
  for (Index i = 0; i < count; i++)
    start[(list[i].key >> shift) % DIGITS + 1]++;
  for (int digit = 0; digit < DIGITS; digit++)
    start[digit + 1] += start[digit];
  for (Index i = 0; i < count; i++)
    spare[start[(list[i].key >> shift) % DIGITS]++] = list[i];
  memcpy(list, spare, (size_t)count * sizeof *list);
}

bool keyed_sort(Error *error, Index count, Keyed *list) {
  Pool scratch = {.error = error};
  Keyed *spare = POOL_NEW(&scratch, Keyed, count);
  if (!spare)
    return false;
  uint64_t varying = 0;
  for (Index i = 0; i < count; i++)
    varying |= list[i].key ^ list[0].key;
  for (int shift = 0; shift < 64; shift += DIGIT_BITS)
    if ((varying >> shift) % DIGITS)
      sort_by_digit(count, list, spare, shift);
  pool_free(&scratch);
  return true;
}

Index keyed_find(Index count, const Keyed *list, uint64_t key) {
  if (count == 0)
    return NO_INDEX;
  const uint64_t guess = key - list[0].key;
  if (guess < (uint64_t)count && list[guess].key == key && (!guess || list[guess - 1].key < key))
    return (Index)guess;
  Index low = 0, high = count - 1;
  while (low < high) {
    const Index middle = (low + high) / 2;
    if (list[middle].key < key)
      low = middle + 1;
    else
      high = middle;
  }
  return list[low].key == key ? low : NO_INDEX;
}

/** Moves bit i of 21 to place 3i, by halving the blocks that move together. */
static uint64_t spread(uint64_t bits) {
  bits = (bits | bits << 32U) & 0x001F00000000FFFFU;
  bits = (bits | bits << 16U) & 0x001F0000FF0000FFU;
  bits = (bits | bits << 8U) & 0x100F00F00F00F00FU;
  bits = (bits | bits << 4U) & 0x10C30C30C30C30C3U;
  return (bits | bits << 2U) & 0x1249249249249249U;
}

/** Interleaves the bits of a point's coordinates in a grid on the cube around `box`. */
static uint64_t curve_key(const Box *box, double side, Position point) {
  uint64_t key = 0;
  for (int axis = 0; axis < 3; axis++) {
    const double fraction = side > 0 ? (point.x[axis] - box->low.x[axis]) / side : 0;
    const uint64_t step = (uint64_t)(fraction * ((1 << CURVE_BITS) - 1));
    key |= spread(step) << axis;
  }
  return key;
}

Keyed *keyed_along_curve(Pool *pool, Index count, const Position *point) {
  Keyed *list = POOL_NEW(pool, Keyed, count);
  if (!list)
    return NULL;
  const Box box = box_around(count, point);
  const double side = box_longest_side(&box);
  for (Index i = 0; i < count; i++)
    list[i] = (Keyed){curve_key(&box, side, point[i]), i};
  return keyed_sort(pool->error, count, list) ? list : NULL;
}
