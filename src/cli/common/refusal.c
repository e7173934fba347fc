#include "common/refusal.h"

#include <stdarg.h>
#include <stdio.h>

bool refuse(coclique_error *error, coclique_code code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    error->code = code;
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    return false;
}
