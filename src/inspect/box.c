#include "inspect/box.h"

#include <math.h>

Box box_around(Index count, const Position *point) {
  Box box = {{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
  for (Index i = 0; i < count; i++)
    for (int axis = 0; axis < 3; axis++) {
      box.low.x[axis] = fmin(box.low.x[axis], point[i].x[axis]);
      box.high.x[axis] = fmax(box.high.x[axis], point[i].x[axis]);
    }
  return box;
}

double box_longest_side(const Box *box) {
  double side = 0;
  for (int axis = 0; axis < 3; axis++)
    side = fmax(side, box->high.x[axis] - box->low.x[axis]);
  return side;
}

bool box_meets(const Box *a, const Box *b, double margin) {
  for (int axis = 0; axis < 3; axis++)
    if (a->low.x[axis] > b->high.x[axis] + margin || b->low.x[axis] > a->high.x[axis] + margin)
      return false;
  return true;
}
