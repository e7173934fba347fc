/* Help, from the tables of commands and options. */
#ifndef COCLIQUE_CLI_ARGUMENTS_HELP_H
#define COCLIQUE_CLI_ARGUMENTS_HELP_H

#include <stdio.h>

#include "arguments/table.h"

/* For one command or, with NO_COMMAND, for the program. */
void help_print(CommandId command);

/* The command's name, operands and required options. */
void help_synopsis(FILE *file, CommandId command);

#endif
