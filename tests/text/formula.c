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

Test(formula, every_common_spelling_is_read) {
  static const struct {
    const char *text;
    double first, second;
  } cases[] = {
      {"x**2, pow(x,2)", 9, 9},
      {"Pi, e", M_PI, M_E},
      {"np.pi, M_PI", M_PI, M_PI},
      {"sin (0), SQRT(Y)", 0, 2},
      {"−x, 2·x × y − 1", -3, 23},
      {"(y, -x)", 4, -3},
      {" [y; -x] ", 4, -3},
      {"(x + 1) * (y), (z)", 16, 5},
      {"x² + y², √y * x", 25, 6},
      {"x.^2 ./ 3, 2.*x", 3, 6},
      {"x[0] * x[1], Abs[-x]", 12, 3},
      {"|x - y| * |z|, 2^-1", 5, 0.5},
      {"2*-x, - -x", -6, 3},
      {"x ≤ 3 and not y < 4, (x > 3) | (y ~= 4)", 1, 0},
      {"0.5 && 1, !x || 0", 1, 0},
      {"if(x > 9, 1, 2), 7 if x < y else 8", 2, 7},
      {"x < 0 ? 1 : y < 0 ? 2 : 3, np.where(x, 1, 0)", 3, 1},
      {"-x % 2, fmod(-x, 2)", 1, -1},
      {"sum(x, y, z), avg(x, y, z)", 12, 4},
      {"rint(2.5), floor(-0.5) * sgn(-z)", 3, 1},
      {"-inf, x\xC2\xA0- 1 - 1", -INFINITY, 1},
      {"24 / y / 2, heaviside(x - 3) + y³", 3, 64.5},
  };
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
    expect_values(cases[i].text, 2, (Position){{cases[i].first, cases[i].second}});
}

Test(formula, nothing_is_regrouped) {
  for (int i = 1; i < 100; i++) {
    char text[64];
    sprintf(text, "sqrt((3 - x) / 0.%02d^2), (y - 4) * 0.%02d", i, i);
    expect_values(text, 2, (Position){{0}});
  }
}

Test(formula, comparisons_cannot_be_chained) {
  expect_refusal("0.25<x<0.75, 0", 2, "write 0.25<x && x<0.75");
  expect_refusal("0, max(1, (1 >= 2*y > z+1) * 2)", 2, "write 1 >= 2*y && 2*y > z+1");
  expect_refusal("x == y == z ? 1 : 0, 0", 2, "write x == y && y == z");
  expect_refusal("y > 0 && 0 ≤ x != 1", 1, "write 0 ≤ x && x != 1");
  expect_values("(x < y) == (y < z), x < y ? y < z : 0", 2, (Position){{1, 1}});
}

Test(formula, a_region_is_one_formula) {
  expect_values("hypot(x, y) <= 5", 1, (Position){{1}});
  cr_expect(formula_check_scalar("x < 1", "", &(Error){0}));
  cr_expect_not(formula_check_scalar("x, y", "", &(Error){0}));
}

Test(formula, commas_inside_calls_do_not_part_components) {
  expect_values("hypot(x, y), max(x, min(y, z), 1), atan2(0, 1)", 3, (Position){{5, 4, 0}});
}

Test(formula, errors_give_the_place_and_the_cause) {
  expect_refusal("x, 2*t", 2, "character 6 of 'x, 2*t': an unknown name");
  expect_refusal("sin(x, y", 2, "parenthesis is not closed");
  expect_refusal("x +, y", 2, "operand is missing");
  expect_refusal("2x, y", 2, "a product is written a*b");
  expect_refusal("(y, -x), 1", 2, "a stray comma");
  expect_refusal("π − λ, 0", 2, "character 5 ");
  expect_refusal("0,5; 1", 3, "decimal point");
  expect_refusal("(x], y", 2, "another kind");
  expect_refusal("x), y", 2, "not opened");
  expect_refusal("sin x, y", 2, "in parentheses");
  expect_refusal("|x, y", 2, "'|' is not closed");
  expect_refusal("x if y, 0", 2, "no 'else'");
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
