/** @file
 * Numbers, lists and UTF-8. */
#include "text/text.h"
#include <criterion/criterion.h>

Test(text, a_number_is_the_whole_text_and_finite) {
  double number = 0;
  cr_expect(text_to_number("+.5E-1", &number) && number == 0.05);
  const char *const bad[] = {"", "1e-6x", "1,5", "nan", "inf", "1e999", "0x10", "1e", "1 2", "-"};
  for (size_t i = 0; i < sizeof bad / sizeof *bad; i++)
    cr_expect_not(text_to_number(bad[i], &number), "%s", bad[i]);
}

Test(text, a_full_list_ends_in_dots) {
  char list[20] = "";
  for (int i = 0; i < 9; i++)
    text_list_add(list, sizeof list, "abcd");
  cr_expect_str_eq(list, "abcd, abcd, ...");
}

Test(text, only_well_formed_characters_have_a_length) {
  const char *const good[] = {"a", "\xC3\xA9", "\xE2\x88\x92", "\xF4\x8F\xBF\xBF"};
  for (int i = 0; i < 4; i++)
    cr_expect_eq(text_character_length(good[i]), i + 1);
  const char *const bad[] = {"\xE9", "\x80", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"};
  for (int i = 0; i < 5; i++)
    cr_expect_eq(text_character_length(bad[i]), 0);
}
