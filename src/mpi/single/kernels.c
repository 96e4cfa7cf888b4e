/** @file
 * What a cycle needs among processes, compiled for `float`. */
#include "cycle/single/names.h"

// NOLINTBEGIN(bugprone-suspicious-include)
#include "mpi/halo.c"
#include "mpi/seam.c"
#include "mpi/seam_jacobi.c"
// NOLINTEND(bugprone-suspicious-include)
