#include "cli/command.h"

#include <stddef.h>

const Option *command_option(const Command *command, int number) {
  for (OptionId id = 0; id < OPTION_COUNT && command->takes; id++)
    if (command->takes(id) && number-- == 0)
      return &OPTIONS[id];
  return command->options ? command->options[number] : NULL;
}
