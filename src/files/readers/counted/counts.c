/* Edge lists that declare their numbers of vertices and edges, or have two sides. */
#include "base/memory.h"
#include "base/random.h"
#include "files/readers/common/numbering.h"
#include "files/readers/counted/counted.h"

static int first_number(const EdgeList *list) {
    return list->vertices == 0 || names_number(&list->names, 0) != 0;
}

bool counts_cover(const EdgeList *list, int64_t count) {
    if (list->vertices == 0) return true;
    return names_are_numbers(&list->names) && names_number(&list->names, 0) >= 0 &&
           names_number(&list->names, list->vertices - 1) - first_number(list) < count;
}

bool counts_apply(Reader *reader, int64_t count) {
    EdgeList *list = &reader->list;
    int first = first_number(list);
    for (size_t i = 0; i < 2 * list->edges; i++)
        list->ends[i] = (int)(names_number(&list->names, list->ends[i]) - first);
    names_destroy(&list->names);
    if (!reader_set_vertices(reader, count)) return false;
    list->names.first = first;
    return true;
}

bool is_listed_both_ways(const EdgeList *list, size_t first) {
    uint64_t balance = 0;
    for (size_t i = 2 * first; i < 2 * list->edges; i += 2) {
        uint64_t u = (uint64_t)list->ends[i], v = (uint64_t)list->ends[i + 1];
        balance += mix_bits(u << 32 | v) - mix_bits(v << 32 | u);
    }
    return balance == 0;
}

void side_range(const EdgeList *list, int end, int64_t *low, int64_t *high) {
    int least = list->vertices, most = -1;
    for (size_t i = (size_t)end; i < 2 * list->edges; i += 2) {
        least = MIN(least, list->ends[i]);
        most = MAX(most, list->ends[i]);
    }
    *low = list->edges ? names_number(&list->names, least) : 0;
    *high = list->edges ? names_number(&list->names, most) : 0;
}

bool sides_part(Reader *reader, int64_t offset) {
    EdgeList *list = &reader->list;
    for (size_t i = 0; i < 2 * list->edges; i++) {
        int64_t number = names_number(&list->names, list->ends[i]), shift = i % 2 ? offset : 0;
        if (number < 0 || shift > INT32_MAX || number > INT32_MAX - shift)
            return REJECT_SIZE(reader->input,
                               "the two sides' numbers must run from 0 to %d together", INT32_MAX);
        list->ends[i] = (int)(number + shift);
    }
    names_destroy(&list->names);
    reader->loops = 0;
    WARN_AT(reader, 0, "the graph has two sides: vertex K of the second column is named K + %lld",
            (long long)offset);
    return numbering_finish(reader);
}
