#include "cli/arguments.h"

#include "api/input/coarse_mesh.h"
#include "api/input/suggest.h"
#include "output/output_file.h"
#include "text/text.h"
#include <string.h>

static bool refuse(const Command *command, const char *problem, const char *word, Error *error) {
  return error_set(error, STOKESMG_BAD_INPUT, "%s '%.200s'; see 'stokesmg %s --help'", problem,
                   word, command->name);
}

/** The option of a word `--name` or `--name=value`; or NULL, with an error. */
static const Option *find_option(const Command *command, const char *word, Error *error) {
  const size_t dashes = strspn(word, "-"), length = strcspn(word + dashes, "=");
  Suggestion suggestion = {.typed = word + dashes, .length = length};
  for (int i = 0; command_option(command, i); i++) {
    const char *name = command_option(command, i)->name;
    if (dashes == 2 && strncmp(name, word + 2, length) == 0 && !name[length])
      return command_option(command, i);
    suggest_consider(&suggestion, name);
  }
  if (suggestion.best)
    error_set(error, STOKESMG_BAD_INPUT, "unknown option '%.200s'; did you mean '--%s'?", word,
              suggestion.best);
  refuse(command, "unknown option", word, error);
  return NULL;
}

/** Reads the flag at `word[*at]`, and moves `at` on if the next word is its value. */
static bool read_flag(const Command *command, int count, char *const *word, int *at, Flag *flag,
                      Error *error) {
  const char *equals = strchr(word[*at], '=');
  flag->option = find_option(command, word[*at], error);
  if (!flag->option)
    return false;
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

/** The option that a word probably belongs to, if it is no problem file; or NULL. */
static const char *meant_option(const char *word) {
  if (output_has_extension(word, ".msh") || coarse_mesh_named(word, word))
    return "mesh";
  const bool is_table = output_has_extension(word, ".csv") || output_has_extension(word, ".vec") ||
                        output_has_extension(word, ".dat");
  return is_table ? "data" : NULL;
}

bool arguments_load(const Arguments *arguments, stokesmg_solver *solver, Error *error) {
  const char *path = arguments->operand;
  stokesmg_status status = path ? stokesmg_read_problem(solver, path) : STOKESMG_OK;
  if (path && status == STOKESMG_BAD_INPUT && meant_option(path))
    return error_set(error, status, "'%.200s' is no problem file; did you mean '--%s %.200s'? (%s)",
                     path, meant_option(path), path, stokesmg_message(solver));
  if (status == STOKESMG_OK)
    status = arguments_apply(arguments, solver);
  return status == STOKESMG_OK || error_set(error, status, "%s", stokesmg_message(solver));
}

const char *arguments_value(const Arguments *arguments, const Option *option) {
  for (int i = arguments->flag_count - 1; i >= 0; i--)
    if (arguments->flag[i].option == option)
      return arguments->flag[i].value;
  return NULL;
}

bool arguments_read_list(Pool *pool, const Arguments *arguments, const Option *option,
                         const Option *item, int limit, int *count, double *values) {
  const char *rest = arguments_value(arguments, option);
  if (!rest)
    return true;
  for (*count = 0; *count < limit; rest++) {
    const size_t length = strcspn(rest, ",");
    const char *text = text_trimmed(pool, rest, length);
    if (!text || !option_parse(item, text, &values[(*count)++], pool->error))
      return false;
    rest += length;
    if (!*rest)
      return true;
  }
  return error_set(pool->error, STOKESMG_BAD_INPUT, "%s takes at most %d items", option->name,
                   limit);
}

bool arguments_read_format(const Arguments *arguments, const Option *csv,
                           const stokesmg_solver *solver, Format *format, Error *error) {
  const char *text = arguments_value(arguments, csv);
  double is_csv = 0;
  if (text && !option_parse(csv, text, &is_csv, error))
    return false;
  const bool is_json = arguments_switch(solver, OPTION_JSON);
  *format = is_json ? FORMAT_JSON : is_csv != 0 ? FORMAT_CSV : FORMAT_TABLE;
  return !is_json || is_csv == 0 ||
         error_set(error, STOKESMG_BAD_INPUT, "choose one of --json and --csv");
}
