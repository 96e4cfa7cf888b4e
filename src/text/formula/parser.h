/** @file
 * The grammar of formulas, by recursive descent:
 *
 *     list       = choice {"," choice}
 *     choice     = operation ["?" choice ":" choice | "if" operation "else" choice]
 *     operation  = signed, joined by ||, &&, one comparison, + and -, * and /, loosest first
 *     signed     = ("+" | "-" | "!") signed | operand ["^" signed]
 *     operand    = value | function "(" list ")" | "(" choice ")" | "|" operation "|"
 */
#ifndef TEXT_FORMULA_PARSER_H
#define TEXT_FORMULA_PARSER_H

#include "base/pool.h"
#include "text/formula/program.h"

/** Translates a list of formulas, which may be in brackets. An error gives `label` and the place. */
bool parser_translate(Pool *pool, const char *text, const char *label, Program *program);

#endif
