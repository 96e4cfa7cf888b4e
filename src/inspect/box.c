#include "inspect/box.h"

#include <math.h>

Box box_around(Index count, const Position *point) {
  Box box = {{{INFINITY, INFINITY, INFINITY}}, {{-INFINITY, -INFINITY, -INFINITY}}};
  for (Index i = 0; i < count; i++)
    for (int axis = 0; axis < 3; axis++) {
      const double x = point[i].x[axis];
      box.low.x[axis] = x < box.low.x[axis] ? x : box.low.x[axis];
      box.high.x[axis] = x > box.high.x[axis] ? x : box.high.x[axis];
    }
  return box;
}

double box_longest_side(const Box *box) {
  double side = 0;
  for (int axis = 0; axis < 3; axis++)
    if (box->high.x[axis] - box->low.x[axis] > side)
      side = box->high.x[axis] - box->low.x[axis];
  return side;
}
