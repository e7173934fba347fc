/* Reading the value of an option into its field of the request. */
#ifndef COCLIQUE_CLI_ARGUMENTS_VALUE_H
#define COCLIQUE_CLI_ARGUMENTS_VALUE_H

#include "arguments/table.h"

/* `text` is NULL for a flag. */
bool value_store(const Option *option, const char *text, Request *request, coclique_error *error);

#endif
