/** @file
 * The fields of a team: NAME.pvtu lists the pieces NAME_0.vtu, NAME_1.vtu, ..., one for each
 * process. A path may end in `.pvtu` or `.vtu`; one process, given the latter, writes just that. */
#ifndef OUTPUT_PVTU_H
#define OUTPUT_PVTU_H

#include "base/warning.h"
#include "solver/solution.h"
#include "solver/team.h"

/** As vtu_check_path(), for the files of this process. Warns if there will be none of that name. */
bool pvtu_check_path(const Team *team, const char *path, WarningSink warnings, Error *error);

/** As vtu_write(), and collective. No file is replaced until all of them are on the disk. */
bool pvtu_write(Team *team, const Solution *solution, const char *path, Error *error);

#endif
