/* From the words of a command line to a request. */
#ifndef COCLIQUE_CLI_ARGUMENTS_PARSE_H
#define COCLIQUE_CLI_ARGUMENTS_PARSE_H

#include "arguments/request.h"

/* Returns false with the reason if the usage is wrong. With `help` or `version` set, the rest of
 * the request may be incomplete. */
bool request_parse(Request *request, int count, char **arguments, coclique_error *error);

#endif
