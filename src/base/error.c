#include "base/error.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "base/escape.h"

void error_set(Error *error, coclique_code code, const char *format, ...) {
    if (!error) return;
    va_list arguments;
    va_start(arguments, format);
    char raw[sizeof error->message];
    vsnprintf(raw, sizeof raw, format, arguments);
    va_end(arguments);
    error->code = code;
    escape_text(error->message, sizeof error->message, raw);
}

void error_set_system(Error *error, const char *action, const char *path) {
    coclique_code code = errno == ENOMEM ? COCLIQUE_ERROR_MEMORY : COCLIQUE_ERROR_SYSTEM;
    error_set(error, code, "cannot %s %s: %s", action, path, strerror(errno));
}
