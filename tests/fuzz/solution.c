/* Fuzzes the solution readers, for a board, for numbered vertices and for named ones. */
#include <stdlib.h>

#include "results/solution/solution.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static void read_as(const uint8_t *bytes, size_t size, SolutionSpace space, int limit) {
    int *vertices, count;
    if (!solution_read_memory(bytes, size, "fuzz", space, &vertices, &count, NULL)) return;
    if (count > limit) abort();
    for (int i = 0; i < count; i++)
        if (vertices[i] < 0 || vertices[i] >= limit) abort();
    free(vertices);
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    Names numbers = {.count = 20, .first = 1}, words = {0};
    names_add(&words, "a", 1);
    names_add(&words, "b c", 3);
    names_add(&words, "#c", 2);
    read_as(bytes, size, (SolutionSpace){.side = 4, .dimension = 3}, 64);
    read_as(bytes, size, (SolutionSpace){.names = &numbers}, numbers.count);
    read_as(bytes, size, (SolutionSpace){.names = &words}, words.count);
    names_destroy(&words);
    return 0;
}
