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
    ensures \result == Width(form); */
int form_width(Form form);

/** Adds the entry of Kuhn's element number `path` to a tensor. */
/*@ requires form_ok(form) && 0 <= path < 6 && \valid(tensor);
    assigns *tensor;
    ensures math: form.integrand == FORM_EMBEDDING ==>
      is_transfer_weight(tensor->plain, form, row, column); */
void form_add_element(Form form, int path, Point row, Point column, Tensor *tensor);

/** Whether a tensor is zero but for rounding, so that it vanishes in every geometry. */
/*@ requires \valid_read(tensor);
    assigns \nothing; */
bool form_vanishes(const Tensor *tensor);

/** Adds what a tensor contributes in a cell whose edges are cut into n. */
/*@ requires form_ok(form) && \valid_read(tensor) && \valid_read(geometry) && n > 0;
    requires \valid(value + (0 .. Width(form) - 1));
    assigns value[0 .. Width(form) - 1];
    ensures math: form.integrand == FORM_EMBEDDING ==> value[0] == \old(tensor->plain); */
void form_add_entry(Form form, const Tensor *tensor, const Geometry *geometry, Index n,
                    double *value);

#endif
