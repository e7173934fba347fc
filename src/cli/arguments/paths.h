/* Noticing before a long search that its files could not be written, or would destroy others. */
#ifndef COCLIQUE_CLI_ARGUMENTS_PATHS_H
#define COCLIQUE_CLI_ARGUMENTS_PATHS_H

#include "arguments/request.h"

bool paths_check(const Request *request, coclique_error *error);

/* Is it "-", which stands for standard input or output? `path` may be NULL. */
bool path_is_standard(const char *path);

#endif
