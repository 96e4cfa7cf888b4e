#include "cli/arguments.h"

#include "api/solver.h"
#include <stdio.h>
#include <string.h>

/** The column at which the explanation of an option starts. */
enum { HELP_COLUMN = 35 };

static bool refuse(const Command *command, const char *problem, const char *word, Error *error) {
  return error_set(error, STOKESMG_BAD_INPUT, "%s '%.200s'; see 'stokesmg %s --help'", problem,
                   word, command->name);
}

/** The options of a command one by one, and NULL after the last. */
static const Option *option_at(const Command *command, int number) {
  if (!command->takes_all_options)
    return command->options[number];
  return number < OPTION_COUNT ? &OPTIONS[number] : command->options[number - OPTION_COUNT];
}

/** The option of a word `--name` or `--name=value`, or NULL. */
static const Option *find_option(const Command *command, const char *word) {
  if (strncmp(word, "--", 2) != 0)
    return NULL;
  const size_t length = strcspn(word + 2, "=");
  for (int i = 0; option_at(command, i); i++) {
    const char *name = option_at(command, i)->name;
    if (strncmp(name, word + 2, length) == 0 && !name[length])
      return option_at(command, i);
  }
  return NULL;
}

/** Reads the flag at `word[*at]`, and moves `at` on if the next word is its value. */
static bool read_flag(const Command *command, int count, char *const *word, int *at, Flag *flag,
                      Error *error) {
  const char *equals = strchr(word[*at], '=');
  flag->option = find_option(command, word[*at]);
  if (!flag->option)
    return refuse(command, "unknown option", word[*at], error);
  if (equals)
    flag->value = equals + 1;
  else if (!flag->option->argument)
    flag->value = "on";
  else if (*at + 1 < count)
    flag->value = word[++*at];
  else
    return refuse(command, "a value must follow", word[*at], error);
  return true;
}

bool arguments_parse(Pool *pool, const Command *command, int count, char *const *word,
                     Arguments *arguments) {
  *arguments = (Arguments){.flag = POOL_NEW(pool, Flag, count)};
  bool options_ended = false;
  for (int at = 0; at < count && !arguments->help && !pool->error->status; at++) {
    if (options_ended || word[at][0] != '-') {
      if (arguments->operand || !command->operand)
        return refuse(command, "unexpected argument", word[at], pool->error);
      arguments->operand = word[at];
    } else if (strcmp(word[at], "--") == 0) {
      options_ended = true;
    } else if (strcmp(word[at], "--help") == 0 || strcmp(word[at], "-h") == 0) {
      arguments->help = true;
    } else {
      read_flag(command, count, word, &at, &arguments->flag[arguments->flag_count++], pool->error);
    }
  }
  if (!arguments->help && !arguments->operand && command->operand && command->operand[0] != '[')
    return refuse(command, "missing argument", command->operand, pool->error);
  return pool->error->status == STOKESMG_OK;
}

stokesmg_status arguments_apply(const Arguments *arguments, stokesmg_solver *solver) {
  stokesmg_status status = STOKESMG_OK;
  for (int i = 0; i < arguments->flag_count && status == STOKESMG_OK; i++)
    for (OptionId id = 0; id < OPTION_COUNT; id++)
      if (arguments->flag[i].option == &OPTIONS[id])
        status = stokesmg_set(solver, OPTIONS[id].name, arguments->flag[i].value);
  return status;
}

bool arguments_switch(const stokesmg_solver *solver, OptionId id) {
  return setting_number(solver, id, 0) != 0;
}

static void print_option(const Option *option) {
  const int width = printf("  --%s %s", option->name, option->argument ? option->argument : "");
  printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

void arguments_print_help(const Command *command) {
  printf("Usage: stokesmg %s %s%s[options]\n%s.\n\nOptions:\n", command->name,
         command->operand ? command->operand : "", command->operand ? " " : "", command->summary);
  for (int i = 0; option_at(command, i); i++)
    print_option(option_at(command, i));
  print_option(&(Option){.name = "help", .help = "print this text"});
  if (command->notes)
    printf("\n%s", command->notes);
}
