/** @file
 * The headers that are no row of names: DaVis's, and Tecplot's, which TSI Insight uses too. */
#ifndef TEXT_TABLE_PROGRAMS_H
#define TEXT_TABLE_PROGRAMS_H

#include "text/table/table.h"

/** Names the columns from the line that starts a text file of DaVis, if `head` has it. */
bool programs_read_davis(Table *table, Span head);

/** The same from Tecplot's list of variables, if `head` has one. */
bool programs_read_tecplot(Table *table, Span head);

/** Refuses the kinds of Tecplot zone that do not have one line for each point and nothing else. */
bool programs_check_zone(const Table *table, Span head);

#endif
