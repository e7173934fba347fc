/* Errors that the program raises itself, in the library's form. */
#ifndef COCLIQUE_CLI_COMMON_REFUSAL_H
#define COCLIQUE_CLI_COMMON_REFUSAL_H

#include "coclique.h"

/* Fills in an error, and returns false. */
bool refuse(coclique_error *error, coclique_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

#define WRONG_USAGE(error, ...) (refuse(error, COCLIQUE_ERROR_ARGUMENT, __VA_ARGS__), false)

#endif
