#include "base/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>

enum { HUGE_PAGE = 2 << 20, HUGE_BLOCK = 16 * HUGE_PAGE };

/* Filling a large block page by page takes seconds, in which no stop is seen. */
static void *prefer_huge_pages(char *block, size_t bytes) {
    if (!block || bytes < HUGE_BLOCK) return block;
    size_t skipped = -(uintptr_t)block % HUGE_PAGE;
    (void)madvise(block + skipped, (bytes - skipped) / HUGE_PAGE * HUGE_PAGE, MADV_HUGEPAGE);
    return block;
}

void *allocate(size_t count, size_t size) {
    return prefer_huge_pages(calloc(count ? count : 1, size ? size : 1), count * size);
}

void *allocate_aligned(size_t count, size_t size) {
    size_t bytes;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) return NULL;
    bytes = (bytes / CACHE_LINE + 1) * CACHE_LINE;
    void *block = aligned_alloc(CACHE_LINE, bytes);
    return block ? memset(block, 0, bytes) : NULL;
}

bool reserve(void *array, size_t *capacity, size_t count, size_t size) {
    if (count <= *capacity) return true;
    size_t wanted = MAX(count, *capacity + *capacity / 2 + 16), bytes;
    if (__builtin_mul_overflow(wanted, size, &bytes)) return false;
    void *block;
    memcpy(&block, array, sizeof block);
    block = realloc(block, bytes);
    if (!block) return false;
    memcpy(array, &block, sizeof block);
    *capacity = wanted;
    return true;
}
