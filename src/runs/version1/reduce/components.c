#include "runs/version1/reduce/components.h"

#include "base/memory.h"

typedef struct {
    int size, label;
} Found;

static int by_size(const void *left, const void *right) {
    const Found *a = left, *b = right;
    return a->size != b->size ? a->size - b->size : a->label - b->label;
}

/* Gives the component of `root` a label, which is positive, and returns its size. */
static int flood(Shrinking *graph, int root, int label, int *label_of, int *queue) {
    int size = 0;
    label_of[queue[size++] = root] = label;
    for (int next = 0; next < size; next++) {
        const ShrinkingVertex *vertex = v1_shrinking_tidy(graph, queue[next]);
        if (effort_expired(graph->effort, (uint64_t)vertex->size + EFFORT_PER_MISS)) break;
        for (int i = 0; i < vertex->size; i++)
            if (!label_of[vertex->list[i]]) label_of[queue[size++] = vertex->list[i]] = label;
    }
    return size;
}

/* Fills in all but the graph, and leaves each vertex's new number in `number`. */
static void renumber(Components *components, Shrinking *graph, int *number, Found *found,
                     int *scratch) {
    BITSET_FOR_EACH (v, graph->alive, graph->words) {
        if (number[v]) continue;
        int label = ++components->count;
        found[label - 1] = (Found){flood(graph, v, label, number, scratch), label};
        if (effort_expired(graph->effort, 0)) return;
    }
    qsort(found, (size_t)components->count, sizeof *found, by_size);
    int *next = scratch;
    for (int c = 0; c < components->count; c++) {
        next[found[c].label - 1] = components->first[c];
        components->first[c + 1] = components->first[c] + found[c].size;
    }
    BITSET_FOR_EACH (v, graph->alive, graph->words) {
        number[v] = next[number[v] - 1]++;
        components->origin[number[v]] = v;
    }
}

static void copy_lists(Components *components, const Shrinking *graph, const int *number) {
    Graph *copy = &components->graph;
    for (int v = 0; v < copy->vertices; v++) {
        const ShrinkingVertex *vertex = &graph->vertex[components->origin[v]];
        if (effort_expired(graph->effort, (uint64_t)vertex->size + 1)) return;
        int *list = copy->neighbour + copy->start[v];
        for (int i = 0; i < vertex->size; i++) list[i] = number[vertex->list[i]];
        copy->start[v + 1] = copy->start[v] + (size_t)vertex->size;
        copy->weight[v] = vertex->weight;
    }
    components->complete = true;
}

bool v1_components_find(Components *components, Shrinking *graph) {
    size_t left = (size_t)bitset_count(graph->alive, graph->words), entries = 0;
    BITSET_FOR_EACH (v, graph->alive, graph->words) entries += (size_t)graph->vertex[v].degree;
    *components = (Components){
        .graph = {(int)left, NEW(size_t, left + 1), NEW(int, entries), NEW(Weight, left)},
        .origin = NEW(int, left),
        .first = NEW(int, left + 1)};
    int *number = NEW(int, graph->vertices), *scratch = NEW(int, left);
    Found *found = NEW(Found, left);
    bool ok = components->graph.start && components->graph.neighbour && components->graph.weight &&
              components->origin && components->first && number && scratch && found;
    if (ok) {
        renumber(components, graph, number, found, scratch);
        copy_lists(components, graph, number);
    }
    free(number);
    free(scratch);
    free(found);
    return ok;
}

void v1_components_destroy(Components *components) {
    graph_destroy(&components->graph);
    free(components->origin);
    free(components->first);
    *components = (Components){0};
}
