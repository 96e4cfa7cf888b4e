/** @file
 * Galerkin products: a form on a subspace, from its matrix on the whole space. */
#ifndef COARSEN_GALERKIN_H
#define COARSEN_GALERKIN_H

#include "linalg/compose.h"

/** The three factors of RAP. The outer ones have one value in an entry, and A any number. */
typedef struct {
  const Sparse *restriction, *matrix, *embedding;
  bool diagonal_first; /**< For square products: a row that is not empty opens with its diagonal. */
} Galerkin;

#ifdef __FRAMAC__
#include "verify/coarsen/galerkin.acsl"
#endif

/** Stores RAP. */
bool galerkin_product(Pool *pool, Galerkin factors, Sparse *product);

#endif
