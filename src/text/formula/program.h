/** @file
 * A formula as steps on a stack. They follow the text, so nothing is regrouped: \f$0.2-y\f$ is
 * exactly zero at \f$y = 0.2\f$, whatever multiplies it. */
#ifndef TEXT_FORMULA_PROGRAM_H
#define TEXT_FORMULA_PROGRAM_H

#include "base/types.h"

/** The most values that a program may have on its stack. */
#define STACK_LIMIT 256

/** Each step takes its operands off the stack and leaves one value. */
typedef enum {
  STEP_NUMBER,
  STEP_COORDINATE,
  STEP_UNARY,
  STEP_ADD,
  STEP_SUBTRACT,
  STEP_MULTIPLY,
  STEP_DIVIDE,
  STEP_BINARY,
  STEP_IF_FIRST, /**< Of three operands the first chooses among the others: `c ? a : b`. */
  STEP_IF_SECOND /**< The second does: `a if c else b`. */
} StepKind;

/** One step. */
typedef struct {
  StepKind kind;
  union {
    double number;
    int axis;
    double (*unary)(double);
    double (*binary)(double, double);
  };
} Step;

/** Steps that leave `depth` values, one for each component. */
typedef struct {
  Size count;
  Step *step;
  int depth;
} Program;

/** How many operands a step takes. */
int step_operands(StepKind kind);

/** Adds a step, for which there must be room. One on numbers alone is done at once. */
void program_append(Program *program, Step step);

/** Runs a program of at most three components at a point; the other values are zero. */
void program_run(const Program *program, const double point[3], double value[3]);

#endif
