/** @file
 * A matrix of the method, described by what one element contributes to it. */
#ifndef SPACE_FORM_H
#define SPACE_FORM_H

#include "mesh/geometry.h"
#include "space/shape.h"

/** What an entry holds. */
typedef enum {
  /** Two numbers: \f$(\nabla\varphi_a,\nabla\varphi_b)\f$ and \f$(\varphi_a,\varphi_b)\f$. */
  FORM_ENERGY,
  /** \f$(\psi,\partial_c\varphi)\f$ for each axis c, twice over: for real and imaginary parts. */
  FORM_DIVERGENCE,
  /** One number: the function of the coarser lattice at the point of the finer. */
  FORM_EMBEDDING
} Integrand;

/** The finest lattice of an element has this many subdivisions: the nodes of the next level. */
#define DEGREE_LIMIT 4

/** The numbers of a Tensor are sums of a few fractions with denominators of at most 840, so this is rounding. */
#define TENSOR_ROUNDING 1e-12

/** Rows and columns are points of an element's lattices with 1, 2 or 4 subdivisions. */
typedef struct {
  Integrand integrand;
  int dim;
  Index row_degree, column_degree;
} Form;

/** An entry with the geometry left out: derivatives are by lattice coordinates. */
typedef struct {
  double plain;     /**< The term with no derivative. */
  double slopes[9]; /**< With one derivative, at a; with two, at 3a + b. */
} Tensor;

#ifdef __FRAMAC__
#include "verify/space/form.acsl"
#endif

/** The numbers that an entry holds. */
/*@ requires form_ok(form);
    assigns \nothing;
    ensures \result == entry_width(form); */
int form_width(Form form);

/** Adds the entry of Kuhn's element number `path` to a tensor. */
/*@ requires element: form_ok(form) && 0 <= path < PATH_LIMIT;
    requires tensor: \valid(tensor);
    assigns *tensor;
    ensures math: integrals: gains_element(\old(*tensor), *tensor, form, path, row, column);
    ensures math: transfer: form.integrand == FORM_EMBEDDING ==>
      is_transfer_weight(tensor->plain, form, row, column); */
void form_add_element(Form form, int path, Point row, Point column, Tensor *tensor);

/** Whether a tensor is zero but for rounding, so that it vanishes in every straight cell. */
/*@ requires \valid_read(tensor);
    assigns \nothing;
    ensures math: \result <==> \abs(tensor->plain) < TENSOR_ROUNDING &&
      \forall integer k; 0 <= k < 9 ==> \abs(tensor->slopes[k]) < TENSOR_ROUNDING; */
bool form_vanishes(const Tensor *tensor);

/** Adds \f$s\,v\f$ to an entry of the divergence, which holds each component twice. */
/*@ requires is_dimension(dim) && \valid(value + (0 .. 2 * dim - 1));
    assigns value[0 .. 2 * dim - 1];
    ensures math: \forall integer k; 0 <= k < 2 * dim ==> value[k] == \old(value[k]) + s * v.x[k / 2]; */
static inline void form_add_twice(int dim, double s, Position v, double *value) {
  /*@ loop invariant range: 0 <= k <= 2 * dim;
      loop invariant done: \forall integer m; 0 <= m < k ==>
        value[m] == \at(value[m], Pre) + s * v.x[m / 2];
      loop invariant rest: \forall integer m; k <= m < 2 * dim ==> value[m] == \at(value[m], Pre);
      loop assigns k, value[0 .. 2 * dim - 1];
      loop variant 2 * dim - k; */
  for (int k = 0; k < 2 * dim; k++)
    value[k] += s * v.x[k / 2];
}

/** Adds what a tensor contributes in a cell whose edges are cut into n. */
/*@ requires form: form_ok(form) && n > 0;
    requires inputs: \valid_read(tensor) && \valid_read(geometry);
    requires entry: \valid(value + (0 .. entry_width(form) - 1));
    assigns value[0 .. entry_width(form) - 1];
    ensures math: energy: form.integrand == FORM_ENERGY ==>
      value[0] == \old(value[0] + entry_value(form, *tensor, *geometry, n, 0)) &&
      value[1] == \old(value[1] + entry_value(form, *tensor, *geometry, n, 1));
    ensures math: divergence: form.integrand == FORM_DIVERGENCE ==> \forall integer k;
      0 <= k < 2 * form.dim ==> value[k] == \old(value[k] + entry_value(form, *tensor, *geometry, n, k));
    ensures math: transfer: form.integrand == FORM_EMBEDDING ==> value[0] == \old(tensor->plain); */
void form_add_entry(Form form, const Tensor *tensor, const Geometry *geometry, Index n,
                    double *value);

#endif
