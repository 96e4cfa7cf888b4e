#include "text/formula/program.h"

int step_operands(StepKind kind) {
  return (kind >= STEP_UNARY) + (kind >= STEP_ADD) + (kind >= STEP_IF_FIRST);
}

// NOLINTBEGIN(clang-analyzer-core.*): program_append() puts every step after its operands.
static inline double apply(const Step *step, const double point[3], const double *operand) {
  switch (step->kind) {
  case STEP_NUMBER:
    return step->number;
  case STEP_COORDINATE:
    return point[step->axis];
  case STEP_UNARY:
    return step->unary(operand[0]);
  case STEP_ADD:
    return operand[0] + operand[1];
  case STEP_SUBTRACT:
    return operand[0] - operand[1];
  case STEP_MULTIPLY:
    return operand[0] * operand[1];
  case STEP_DIVIDE:
    return operand[0] / operand[1];
  case STEP_BINARY:
    return step->binary(operand[0], operand[1]);
  case STEP_IF_FIRST:
    return operand[0] != 0 ? operand[1] : operand[2];
  default:
    return operand[1] != 0 ? operand[0] : operand[2];
  }
}
// NOLINTEND(clang-analyzer-core.*)

void program_append(Program *program, Step step) {
  const int operands = step_operands(step.kind);
  const Step *first = program->step + program->count - operands;
  double operand[3] = {0};
  int known = 0;
  for (; known < operands && first[known].kind == STEP_NUMBER; known++)
    operand[known] = first[known].number;
  if (operands > 0 && known == operands) {
    step = (Step){STEP_NUMBER, .number = apply(&step, (double[3]){0}, operand)};
    program->count -= operands;
  }
  program->step[program->count++] = step;
  program->depth += 1 - operands;
}

void program_run(const Program *program, const double point[3], double value[3]) {
  double stack[STACK_LIMIT], *top = stack;
  for (const Step *step = program->step; step < program->step + program->count; step++) {
    top -= step_operands(step->kind);
    *top = apply(step, point, top);
    top++;
  }
  for (int i = 0; i < 3; i++)
    value[i] = stack + i < top ? stack[i] : 0;
}
