/* A binary heap of vertices, largest key first, for the greedy heuristics. The caller provides the
 * room. Keys only steer. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_HEAP_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_HEAP_H

#include <stddef.h>

typedef struct {
    double key;
    int vertex;
} HeapItem;

typedef struct {
    HeapItem *item;
    size_t count;
} Heap;

static inline void heap_push(Heap *heap, int vertex, double key) {
    size_t at = heap->count++;
    for (; at > 0 && heap->item[(at - 1) / 2].key < key; at = (at - 1) / 2)
        heap->item[at] = heap->item[(at - 1) / 2];
    heap->item[at] = (HeapItem){key, vertex};
}

static inline HeapItem heap_pop(Heap *heap) {
    HeapItem *item = heap->item, top = item[0], last = item[--heap->count];
    size_t at = 0;
    for (size_t child = 1; child < heap->count; at = child, child = 2 * at + 1) {
        child += child + 1 < heap->count && item[child + 1].key > item[child].key;
        if (item[child].key <= last.key) break;
        item[at] = item[child];
    }
    item[at] = last;
    return top;
}

#endif
