/* A list of vertices that needs no memory of its own while it is short. Start zeroed. */
#ifndef COCLIQUE_CHECK_RULES_GRAPH_SMALL_LIST_H
#define COCLIQUE_CHECK_RULES_GRAPH_SMALL_LIST_H

#include <stdint.h>
#include <string.h>

#include "check/decode/require.h"

enum { SMALL_LIST = 6 };

typedef struct {
    uint32_t count, capacity; /* the latter of `apart`, or 0 */
    union {
        int within[SMALL_LIST];
        int *apart;
    };
} SmallList;

static inline int *small_list_vertices(SmallList *list) {
    return list->capacity ? list->apart : list->within;
}

static inline void small_list_add(SmallList *list, int vertex) {
    if (list->count == MAX(list->capacity, (uint32_t)SMALL_LIST)) {
        int *grown;
        OR_NO_MEMORY(list->count <= UINT32_MAX / 2);
        OR_NO_MEMORY(grown = malloc(2 * (size_t)list->count * sizeof *grown));
        memcpy(grown, small_list_vertices(list), list->count * sizeof *grown);
        if (list->capacity) free(list->apart);
        list->apart = grown;
        list->capacity = 2 * list->count;
    }
    small_list_vertices(list)[list->count++] = vertex;
}

static inline void small_list_clear(SmallList *list) {
    if (list->capacity) free(list->apart);
    list->count = list->capacity = 0;
}

#endif
