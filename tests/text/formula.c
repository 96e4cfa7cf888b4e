/** @file
 * Formulas: their values, their errors, and their use from several threads. */
#include "text/formula.h"
#include "support/scratch.h"
#include <math.h>
#include <omp.h>
#include <stdio.h>

static void expect_values(const char *text, int dim, Position expected) {
  Error error = {0};
  Pool pool = {.error = &error};
  Field field;
  cr_assert(formula_compile(&pool, text, "the field", dim, &field), "%s", error.message);
  double value[3];
  field.evaluate(field.context, (double[]){3, 4, 5}, value);
  for (int i = 0; i < 3; i++)
    cr_expect(value[i] == expected.x[i], "%s: component %d is %.17g", text, i, value[i]);
  pool_free(&pool);
}

static void expect_refusal(const char *text, int dim, const char *words) {
  Error error = {0};
  Pool pool = {.error = &error};
  Field field;
  cr_expect_not(formula_compile(&pool, text, "the field", dim, &field), "%s", text);
  cr_expect_eq(error.status, STOKESMG_BAD_INPUT);
  EXPECT_WORDS(error.message, "the field");
  EXPECT_WORDS(error.message, words);
  pool_free(&pool);
}

Test(formula, has_the_values_that_a_reader_expects) {
  expect_values("x, y, z", 3, (Position){{3, 4, 5}});
  expect_values(" pi ,\t1.5e-1 ", 2, (Position){{M_PI, 0.15}});
  expect_values("-x^2, 2^3^2", 2, (Position){{-9, 512}});
  expect_values("log(x), log10(100)", 2, (Position){{log(3), 2}});
  expect_values("x == 3 ? 1 : 2, x >= 4 || y != 4 ? 1 : 2", 2, (Position){{1, 2}});
}

Test(formula, commas_inside_calls_do_not_part_components) {
  expect_values("hypot(x, y), max(x, min(y, z), 1), atan2(0, 1)", 3, (Position){{5, 4, 0}});
}

Test(formula, errors_give_the_place_and_the_cause) {
  expect_refusal("x, 2*t", 2, "character 6 of 'x, 2*t': an unknown name");
  expect_refusal("sin(x, y", 2, "parenthesis is not closed");
  expect_refusal("x +, y", 2, "operand is missing");
  expect_refusal("2x, y", 2, "a product is written a*b");
  expect_refusal("(y, -x)", 2, "no parentheses around them");
  expect_refusal("1 − x, 0", 2, "write - for a dash");
  expect_refusal("x,", 2, "a component is empty");
  expect_refusal("sin(x, y), 0", 2, "wrong number of arguments");
  expect_refusal("x > 0 ? 1, 0", 2, "has no ':'");
}

Test(formula, an_assignment_is_not_taken_for_a_comparison) {
  expect_refusal("x = 0 ? 1 : 0, 0", 2, "character 3");
}

Test(formula, the_number_of_components_must_fit) {
  expect_refusal("x", 2, "has 1 component;");
  expect_refusal("x, y", 3, "needs 3");
  expect_refusal("0,5, 1,5", 2, "has 4 components");
}

Test(formula, long_text_is_evaluated_or_refused) {
  static char text[30000];
  size_t length = 0;
  for (int i = 0; i < 2000; i++)
    length += (size_t)sprintf(text + length, "x+");
  sprintf(text + length, "0, 1");
  expect_values(text, 2, (Position){{6000, 1}});
  text[0] = '$';
  expect_refusal(text, 2, "character 1 ");
  memset(text, '(', sizeof text - 1);
  expect_refusal(text, 2, "too long");
}

Test(formula, only_the_constant_zero_is_the_zero_field) {
  Error error = {0};
  Pool pool = {.error = &error};
  Field zero, vanishing;
  cr_assert(formula_compile(&pool, "0, 1 - 1", "", 2, &zero));
  cr_assert(formula_compile(&pool, "0, x", "", 2, &vanishing));
  cr_expect(!zero.evaluate && vanishing.evaluate);
  pool_free(&pool);
}

Test(formula, threads_do_not_share_a_point) {
  Error error = {0};
  Pool pool = {.error = &error};
  Field field;
  omp_set_num_threads(3);
  cr_assert(formula_compile(&pool, "x + y, x - y", "", 2, &field) && field.thread_safe);
  int wrong = 0;
#pragma omp parallel for reduction(+ : wrong)
  for (int i = 0; i < 300000; i++) {
    double value[3];
    field.evaluate(field.context, (double[]){i, 1, 0}, value);
    wrong += value[0] != i + 1 || value[1] != i - 1;
  }
  cr_expect_eq(wrong, 0);
  pool_free(&pool);
}
