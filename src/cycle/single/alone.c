/** @file
 * What stands for mpi/single/kernels.c on one process. */
#include "cycle/single/names.h"

// NOLINTBEGIN(bugprone-suspicious-include)
#include "linalg/halo.c"
#include "smoother/parts/seam.c"
// NOLINTEND(bugprone-suspicious-include)
