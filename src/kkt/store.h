/** @file
 * The last step of the operator and of the residual at a node. */
#ifndef KKT_STORE_H
#define KKT_STORE_H

#include "kkt/line.h"

#ifdef __FRAMAC__
#include "verify/kkt/operator.acsl"
#endif

/** Stores `width` numbers of a product, or of b less the product. `keep` is one, or zero at a fixed node. */
/*@ requires sizes: (equal(keep, 0) || equal(keep, 1)) && 0 <= at <= 8 * INDEX_LIMIT && 0 <= width <= 16;
    requires result: writable(y, at + width);
    requires right_side: b == \null || readable(b, at + width) && disjoint(b, at + width, y, at + width);
    requires product: readable(product, width) && apart(y, product);
    assigns y[at .. at + width - 1];
    ensures STORED(at + width); */
ROW_KERNEL void store_node(int width, Size at, Real keep, const Real *b, const Real *product,
                           Real *restrict y) {
  if (b) {
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant STORED(at + c);
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] = keep * (b[at + c] - product[c]);
  } else {
    SIMD
    /*@ loop invariant 0 <= c <= width;
        loop invariant STORED(at + c);
        loop assigns c, y[at .. at + width - 1];
        loop variant width - c; */
    for (int c = 0; c < width; c++)
      y[at + c] = keep * product[c];
  }
}

#endif
