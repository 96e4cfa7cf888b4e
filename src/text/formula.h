/** @file
 * Vector fields written as formulas in x, y and z, with commas between the components. */
#ifndef TEXT_FORMULA_H
#define TEXT_FORMULA_H

#include "kkt/problem.h"

/** Whether `text` is two or three formulas. If not, the error gives `label` and the place. */
bool formula_check(const char *text, const char *label, Error *error);

/** Makes a field of `dim` formulas, which any number of threads may evaluate at once.
 * Formulas that are the constant 0 give the zero field. The label must outlive the field. */
bool formula_compile(Pool *pool, const char *text, const char *label, int dim, Field *field);

/** Whether `text` is one formula. If not, the error gives `label` and the place. */
bool formula_check_scalar(const char *text, const char *label, Error *error);

/** As formula_compile(), for one formula: the field's first component is its value. */
bool formula_compile_scalar(Pool *pool, const char *text, const char *label, Field *field);

/** The last `=` in `text` that is not part of a comparison, or NULL. No formula has one. */
const char *formula_last_assignment(const char *text);

#endif
