// provers: folded_products,products,patterns,z3
#include "cycle/krylov_step.h"

#include "linalg/vector.h"
#include "norm/norm.h"

#ifdef __FRAMAC__
#include "verify/cycle/krylov_norm.acsl"
#endif

/*@ assigns \nothing;
    ensures math: is_projection(is_real != 0, square, inner.re, inner.im, \result.re, \result.im); */
static Complex divide(bool is_real, Complex inner, double square) {
  const double scale = square > 0 ? 1 / square : 0;
  if (is_real)
    return (Complex){scale * inner.re, 0};
  return (Complex){scale * inner.re, scale * inner.im};
}

Complex krylov_take_out(const Kkt *kkt, const Weights *weights, const double *q, double square,
                        double *v) {
  const Complex multiple = divide(!kkt_is_complex(kkt), norm_inner(kkt, weights, q, v), square);
  vector_add(kkt->size, (Complex){-multiple.re, -multiple.im}, q, v);
  return multiple;
}

Taken krylov_step(const Kkt *kkt, const Weights *weights, const double *q, double *r) {
  const double square = norm_inner(kkt, weights, q, q).re;
  const Complex m = krylov_take_out(kkt, weights, q, square, r);
  /*@ assert is_taken_out{Pre, Here}(m.re, m.im, q + kkt->pressures, r + kkt->pressures,
        kkt->size - kkt->pressures); */
  //@ assert unchanged{Pre, Here}(weights->inverse, 0, kkt->nodes);
  //@ assert unchanged{Pre, Here}(weights->inverse + kkt->nodes, 0, kkt->vertices);
  //@ assert are_points_taken{Pre, Here}(m.re, m.im, kkt->nodes, kkt->width, weights->inverse, q, r);
  /*@ assert are_points_taken{Pre, Here}(m.re, m.im, kkt->vertices, 2, weights->inverse + kkt->nodes,
        q + kkt->pressures, r + kkt->pressures); */
  //@ assert is_dot_taken{Pre, Here}(m.re, m.im, kkt->nodes, kkt->width, weights->inverse, q, r);
  /*@ assert is_dot_taken{Pre, Here}(m.re, m.im, kkt->vertices, 2, weights->inverse + kkt->nodes,
        q + kkt->pressures, r + kkt->pressures); */
  /*@ assert is_vector_taken{Pre, Here}(m.re, m.im, kkt->nodes, kkt->width, kkt->vertices,
        kkt->pressures, weights->inverse, q, r); */
  /*@ assert inner_re(kkt, weights, r, r) == expanded(m.re, m.im, inner_re{Pre}(kkt, weights, r, r),
        inner_re{Pre}(kkt, weights, q, r), inner_im{Pre}(kkt, weights, q, r),
        inner_re{Pre}(kkt, weights, q, q)); */
  return (Taken){square, m};
}
