#include "cli/help.h"

#include <string.h>

/** The longest line, and the columns at which the explanation of a command or an option starts. */
enum { WIDTH = 79, COMMAND_COLUMN = 13, OPTION_COLUMN = 30 };

/** Fills lines with words, from column `at` on; further lines start at `indent`. The text's own
 * line ends count as blanks, except before an empty line or an indented one, which is kept whole. */
static void print_wrapped(FILE *stream, int at, int indent, const char *text) {
  for (bool is_first = true; *text;) {
    const size_t breaks = strspn(text, "\n");
    if (breaks > 1 || (breaks == 1 && text[1] == ' ')) {
      at = fprintf(stream, "%.*s", (int)breaks, text) - (int)breaks;
      is_first = true;
    }
    text += breaks > 0 ? breaks : strspn(text, " ");
    const int length = (int)strcspn(text, *text == ' ' ? "\n" : " \n");
    if (length > 0 && !is_first && at + 1 + length > WIDTH)
      at = fprintf(stream, "\n%*s", indent, "") - 1;
    else if (length > 0 && !is_first)
      at += fprintf(stream, " ");
    at += fprintf(stream, "%.*s", length, text);
    text += length;
    is_first = false;
  }
  fputc('\n', stream);
}

void help_print_commands(FILE *stream, const Command *const *commands) {
  fputs("Usage: stokesmg COMMAND [options]\n"
        "Solves the Stokes control problem with all-at-once multigrid.\n\nCommands:\n",
        stream);
  for (; *commands; commands++)
    print_wrapped(stream, fprintf(stream, "  %-*s", COMMAND_COLUMN - 2, (*commands)->name),
                  COMMAND_COLUMN, (*commands)->summary);
  fputs("\n'stokesmg COMMAND --help' lists the options; 'stokesmg --version' the version.\n"
        "Exit codes: 0 done, 1 failed or did not converge, 2 bad input or too large.\n",
        stream);
}

static void print_option(const Option *option) {
  int at = printf("  --%s%s%s", option->name, option->argument ? " " : "",
                  option->argument ? option->argument : "");
  if (at >= OPTION_COLUMN - 1)
    at = printf("\n") - 1;
  printf("%*s", OPTION_COLUMN - at, "");
  print_wrapped(stdout, OPTION_COLUMN, OPTION_COLUMN, option->help);
}

void help_print(const Command *command) {
  printf("Usage: stokesmg %s %s%s[options]\n%s.\n\nOptions:\n", command->name,
         command->operand ? command->operand : "", command->operand ? " " : "", command->summary);
  for (int i = 0; command_option(command, i); i++)
    print_option(command_option(command, i));
  print_option(&(Option){.name = "help", .help = "print this text"});
  if (command->notes) {
    printf("\n");
    print_wrapped(stdout, 0, 0, command->notes);
  }
}
