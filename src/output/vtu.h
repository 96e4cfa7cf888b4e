/** @file
 * Solutions in VTK's XML format for unstructured grids, which ParaView, VisIt and meshio read. */
#ifndef OUTPUT_VTU_H
#define OUTPUT_VTU_H

#include "output/output_file.h"
#include "solver/solution.h"

/** Whether `path` ends in `.vtu` and can be written; if not, STOKESMG_BAD_INPUT. For use before a
 * solve. It leaves nothing behind. */
bool vtu_check_path(const char *path, Error *error);

/** Writes the positively oriented quadratic cells and, at their nodes, every Quantity that the
 * solution has. The memory it needs does not grow with the solution. `error` must hold no earlier failure. If writing fails
 * (STOKESMG_FAILED), an existing file stays as it was. */
bool vtu_write(const Solution *solution, const char *path, Error *error);

/** Writes the same to a file that the caller opens and commits. */
bool vtu_write_grid(OutputFile *file, const Solution *solution);

/** Writes the head of a .pvtu file that lists such files, up to its first piece. */
void vtu_begin_index(OutputFile *file, const Solution *solution);

#endif
