#include "runs/version1/core.h"

#include "base/memory.h"

/* Adds the candidate of largest degree each time; the clique grows at the front of the list. */
static bool greedy_clique(GraphRun *run, const Graph *graph) {
    int *list = NEW(int, graph->vertices), size = 0, count = graph->vertices;
    if (!list) return FAIL_MEMORY(run->solver->error);
    for (int v = 0; v < count; v++) list[v] = v;
    Weight weight = 0;
    do {
        int best = size;
        for (int i = size; i < count; i++)
            if (graph_degree(graph, list[i]) > graph_degree(graph, list[best])) best = i;
        int v = list[best], kept = size + 1;
        memmove(list + size + 1, list + size, (size_t)(best - size) * sizeof *list);
        list[size++] = v;
        weight += graph->weight[v];
        size_t at = graph->start[v], end = graph->start[v + 1];
        for (int i = size; i < count; i++) {
            while (at < end && graph->neighbour[at] < list[i]) at++;
            if (at < end && graph->neighbour[at] == list[i]) list[kept++] = list[i];
        }
        count = kept;
        run->effort.spent += (uint64_t)graph_degree(graph, v);
    } while (size < count && !effort_expired(&run->effort, 0));
    if (weight > run->answer->weight) {
        memcpy(run->answer->vertices, list, (size_t)size * sizeof *list);
        run->answer->count = size;
        run->answer->weight = weight;
    }
    free(list);
    return true;
}

/* Returns at least the number of list entries among the vertices that stay in `left`. */
static size_t sweep(GraphRun *run, const Graph *graph, Word *left) {
    Weight floor = v1_graph_run_floor(run);
    size_t entries = 0;
    bool weighted = false; /* looking the neighbours' weights up would miss the caches */
    for (int v = 0; v < graph->vertices; v++) weighted |= graph->weight[v] != 1;
    bitset_fill(left, graph->vertices);
    for (int v = 0; v < graph->vertices; v++) {
        Weight bound = graph->weight[v];
        for (size_t i = graph->start[v]; i < graph->start[v + 1] && bound <= floor; i++) {
            int u = graph->neighbour[i];
            bound += (weighted ? graph->weight[u] : 1) * bitset_has(left, u);
        }
        if (bound > floor) {
            entries += (size_t)graph_degree(graph, v);
            continue;
        }
        bitset_remove(left, v);
        v1_graph_run_peel(run, v, bound, false);
    }
    return entries;
}

static bool copy_lists(Core *core, const Graph *graph, const Word *left, int count,
                       size_t entries) {
    Graph *copy = &core->graph;
    *copy = (Graph){count, NEW(size_t, (size_t)count + 1), NEW(int, entries), NEW(Weight, count)};
    int *number = NEW(int, graph->vertices);
    bool ok = copy->start && copy->neighbour && copy->weight && number;
    for (int v = 0; ok && v < count; v++) number[core->origin[v]] = v;
    size_t listed = 0;
    for (int v = 0; ok && v < count; v++) {
        int from = core->origin[v];
        for (size_t i = graph->start[from]; i < graph->start[from + 1]; i++)
            if (bitset_has(left, graph->neighbour[i]))
                copy->neighbour[listed++] = number[graph->neighbour[i]];
        copy->start[v + 1] = listed;
        copy->weight[v] = graph->weight[from];
    }
    free(number);
    return ok;
}

bool v1_core_find(Core *core, GraphRun *run, const Graph *graph) {
    *core = (Core){.origin = NEW(int, graph->vertices)};
    if (!greedy_clique(run, graph)) return false;
    v1_graph_run_publish(run, run->answer->upper);
    int words = bitset_words(graph->vertices);
    Word *left = NEW(Word, words);
    bool ok = core->origin && left;
    if (ok) {
        size_t entries = sweep(run, graph, left);
        int count = bitset_list(left, words, core->origin);
        core->borrowed = count == graph->vertices;
        if (core->borrowed)
            core->graph = *graph;
        else
            ok = copy_lists(core, graph, left, count, entries);
    }
    free(left);
    return ok || FAIL_MEMORY(run->solver->error);
}

void v1_core_destroy(Core *core) {
    if (!core->borrowed) graph_destroy(&core->graph);
    free(core->origin);
    *core = (Core){0};
}
