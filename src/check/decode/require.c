#include "check/decode/require.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdio.h>

typedef struct {
    jmp_buf exit;
    Error *error;
} Attempt;

static _Thread_local Attempt *innermost;

bool attempt(void (*action)(void *context), void *context, Error *error) {
    Attempt current = {.error = error}, *outer = innermost;
    innermost = &current;
    if (setjmp(current.exit)) {
        innermost = outer;
        return false;
    }
    action(context);
    innermost = outer;
    return true;
}

void give_up(coclique_code code, const char *format, ...) {
    char message[sizeof innermost->error->message];
    va_list arguments;
    va_start(arguments, format);
    // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized): it misses the va_start above
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    error_set(innermost->error, code, "%s", message);
    longjmp(innermost->exit, 1);
}
