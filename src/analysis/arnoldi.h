/** @file
 * The eigenvalue of largest modulus, by Arnoldi's method. */
#ifndef ANALYSIS_ARNOLDI_H
#define ANALYSIS_ARNOLDI_H

#include "analysis/operator.h"

/** The modulus of the dominant eigenvalue. `vector` gets the real part of its eigenvector. */
Figure arnoldi_dominant(const Effort *effort, const Operator *map, double *vector);

#endif
