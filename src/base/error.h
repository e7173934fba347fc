/* Errors as values. A function that can fail returns false or NULL and fills in an Error. */
#ifndef COCLIQUE_BASE_ERROR_H
#define COCLIQUE_BASE_ERROR_H

#include "coclique.h"

typedef coclique_error Error;

/* Records the cause, with control characters escaped; `error` may be NULL. */
void error_set(Error *error, coclique_code code, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* Records "cannot ACTION PATH: " and the text of errno. */
void error_set_system(Error *error, const char *action, const char *path);

/* These evaluate to false, for `return FAIL(...)`. */
#define FAIL(error, code, ...) (error_set(error, code, __VA_ARGS__), false)
#define FAIL_MEMORY(error) FAIL(error, COCLIQUE_ERROR_MEMORY, "out of memory")
#define FAIL_SYSTEM(error, action, path) (error_set_system(error, action, path), false)

#endif
