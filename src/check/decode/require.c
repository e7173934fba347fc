#include "check/decode/require.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>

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

void *allocate_scattered(size_t count, size_t size) {
    enum { HUGE_PAGE = 2 << 20, PAGE = 1 << 16 }; /* the latter a multiple of any usual page */
    char *block = allocate(count, size);
    size_t skipped = -(uintptr_t)block % PAGE;
    if (block && count * size > HUGE_PAGE)
        madvise(block + skipped, (count * size - skipped) / PAGE * PAGE, MADV_HUGEPAGE);
    return block;
}
