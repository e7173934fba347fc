/* How a rule says no. A failed requirement leaves at once for the innermost attempt() on its
 * thread, so the rules read as plain lists of conditions. Memory must have its owner before then.
 */
#ifndef COCLIQUE_CHECK_DECODE_REQUIRE_H
#define COCLIQUE_CHECK_DECODE_REQUIRE_H

#include "base/error.h"
#include "base/memory.h"

/* Runs `action`, and returns false if it was cut short by give_up(). */
bool attempt(void (*action)(void *context), void *context, Error *error);

_Noreturn void give_up(coclique_code code, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#define REJECT(...) give_up(COCLIQUE_ERROR_INPUT, __VA_ARGS__)
#define REQUIRE(condition, ...) ((condition) ? (void)0 : REJECT(__VA_ARGS__))
#define OR_NO_MEMORY(success) \
    ((success) ? (void)0 : give_up(COCLIQUE_ERROR_MEMORY, "out of memory"))

/* A zeroed array, and room in an array. */
#define CREATE(pointer, count) OR_NO_MEMORY((pointer) = NEW(__typeof__(*(pointer)), count))
#define GROW(array, capacity, count) \
    OR_NO_MEMORY((size_t)(count) < (capacity) || RESERVE(array, capacity, (size_t)(count) + 1))

/* A zeroed array that is read all over. Huge pages, if there are any, make that faster. */
void *allocate_scattered(size_t count, size_t size);
#define CREATE_SCATTERED(pointer, count) \
    OR_NO_MEMORY((pointer) = allocate_scattered((size_t)(count), sizeof *(pointer)))

#endif
