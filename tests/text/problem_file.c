/** @file
 * Problem files as editors save them. */
#include "text/problem_file.h"
#include "support/scratch.h"
#include <stdio.h>

/** The entries as `line:key=value|`, or the error. */
static const char *digest(const char *bytes, size_t size) {
  static char text[20000];
  Error error = {0};
  Pool pool = {.error = &error};
  ProblemFile file;
  const bool parsed = problem_file_parse(&pool, "a.ini", bytes, size, &file);
  int length = sprintf(text, "%s", error.message);
  for (const ProblemEntry *entry = file.first; parsed && entry; entry = entry->next)
    length += sprintf(text + length, "%d:%s=%s|", entry->line, entry->key, entry->value);
  pool_free(&pool);
  return text;
}

#define DIGEST(literal) digest(literal, sizeof(literal) - 1)

Test(problem_file, reads_keys_comments_and_headings) {
  cr_expect_str_eq(DIGEST("# a\n; b\n[problem] # c\n\nlevel=3\n  alpha : 1 ; d\n\ttol = 2\t# e"),
                   "5:level=3|6:alpha=1|7:tol=2|");
  cr_expect_str_eq(DIGEST("dirichlet = top = x<1 ? 1 : 0, 0\nmesh = a#1;2.msh\nplot =\n"),
                   "1:dirichlet=top = x<1 ? 1 : 0, 0|2:mesh=a#1;2.msh|3:plot=|");
  cr_expect_str_eq(DIGEST(""), "");
}

Test(problem_file, quotes_around_a_value_protect_it) {
  cr_expect_str_eq(DIGEST("a = 'y, -x'\nb = \"pipe #2\" # c\nc = 'tis\nd = 'e' = 1"),
                   "1:a=y, -x|2:b=pipe #2|3:c='tis|4:d='e' = 1|");
}

Test(problem_file, line_ends_and_encodings_make_no_difference) {
  const char *expected = "1:a=\xC3\xA9|3:b=2|";
  cr_expect_str_eq(DIGEST("\xEF\xBB\xBF"
                          "a=\xC3\xA9 \r\n\r\nb=2\r\n"),
                   expected);
  cr_expect_str_eq(DIGEST("a=\xC3\xA9\r\rb=2"), expected);
  cr_expect_str_eq(DIGEST("a\xC2\xA0=\xC2\xA0\xC3\xA9\n\xC2\xA0\nb=2"), expected);
  cr_expect_str_eq(DIGEST("\xFF\xFE"
                          "a\0=\0\xE9\0\r\0\n\0\n\0b\0=\0"
                          "2\0"),
                   expected);
  cr_expect_str_eq(DIGEST("\xFE\xFF\0a\0=\0\xE9\0\n\0\n\0b\0=\0"
                          "2"),
                   expected);
}

Test(problem_file, long_lines_are_read_whole) {
  static char bytes[20000], expected[20000];
  for (int width = 150; width < 5000; width += width < 260 ? 1 : 1000) {
    const int size = sprintf(bytes, "#%0*d\na = %0*d\nb =%*d\n", width, 0, width, 1, width, 2);
    sprintf(expected, "2:a=%0*d|3:b=2|", width, 1);
    cr_assert_str_eq(digest(bytes, (size_t)size), expected);
  }
}

Test(problem_file, errors_name_the_line_or_the_cause) {
  EXPECT_WORDS(DIGEST("a = 1\n\nlevel 3\n"), "a.ini, line 3: expected 'key = value'");
  EXPECT_WORDS(DIGEST("a = 1,\n  2\n"), "line 2");
  EXPECT_WORDS(DIGEST("[open\n"), "line 1");
  EXPECT_WORDS(DIGEST("[a] level = 3\n"), "line 1: a heading must be alone");
  EXPECT_WORDS(DIGEST("a\0=\0"), "zero byte");
  EXPECT_WORDS(DIGEST("\xFF\xFE"
                      "a\0="),
               "UTF-16");
}

Test(problem_file, a_file_that_is_missing_or_endless_is_refused) {
  const char *const cases[][2] = {
      {"no/such.ini", "cannot read"}, {".", "cannot read"}, {"/dev/zero", "more than"}};
  for (int i = 0; i < 3; i++) {
    Error error = {0};
    Pool pool = {.error = &error};
    ProblemFile file;
    cr_expect_not(problem_file_read(&pool, cases[i][0], &file));
    EXPECT_WORDS(error.message, cases[i][1]);
    pool_free(&pool);
  }
}
