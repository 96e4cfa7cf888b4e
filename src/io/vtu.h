/** @file
 * Solutions in VTK's XML format for unstructured grids, which ParaView, VisIt and meshio read. */
#ifndef IO_VTU_H
#define IO_VTU_H

#include "solver/solution.h"

/** Whether `path` ends in `.vtu` and can be written; if not, STOKESMG_BAD_INPUT. For use before a
 * solve. It leaves nothing behind. */
bool vtu_check_path(const char *path, Error *error);

/** Writes the positively oriented quadratic cells and, at their nodes, every Quantity. The memory
 * it needs does not grow with the solution. `error` must hold no earlier failure. If writing fails
 * (STOKESMG_FAILED), an existing file stays as it was. */
bool vtu_write(const Solution *solution, const char *path, Error *error);

#endif
