/** @file
 * The facets that the name or the tag of a boundary part stands for. */
#ifndef API_INPUT_PARTS_H
#define API_INPUT_PARTS_H

#include "base/warning.h"
#include "kkt/problem.h"

/** The boundary facets of a part, each once. A name is tried before a tag, and means all the parts
 * that have it. Refuses a part that is unknown or has no boundary facet, and warns of one that has
 * interior facets too. */
bool parts_find_facets(Pool *pool, const Topology *topology, const char *part, WarningSink warnings,
                       Facets *facets);

#endif
