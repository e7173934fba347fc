#include "base/memory.h"
#include "graph/graph.h"

/* Each vertex enters itself into its neighbours' lists, which so come out sorted. */
bool graph_induce(const Graph *graph, const int *vertices, int count, int *place, Graph *part) {
    *part = (Graph){count, NEW(size_t, (size_t)count + 1), NULL, NEW(Weight, count)};
    if (!part->start || !part->weight) return false;
    size_t entries = 0;
    for (int i = 0; i < count; i++) place[vertices[i]] = i + 1;
    for (int i = 0; i < count; i++) {
        int v = vertices[i];
        for (size_t k = graph->start[v]; k < graph->start[v + 1]; k++)
            entries += place[graph->neighbour[k]] > 0;
        part->start[i] = entries;
        part->weight[i] = graph->weight[v];
    }
    part->start[count] = entries;
    part->neighbour = NEW(int, entries);
    for (int i = count - 1; part->neighbour && i >= 0; i--)
        for (size_t k = graph->start[vertices[i]]; k < graph->start[vertices[i] + 1]; k++)
            if (place[graph->neighbour[k]])
                part->neighbour[--part->start[place[graph->neighbour[k]] - 1]] = i;
    for (int i = 0; i < count; i++) place[vertices[i]] = 0;
    return part->neighbour;
}

bool graph_range(const Graph *graph, int first, int end, Graph *part) {
    size_t base = graph->start[first], entries = graph->start[end] - base;
    int count = end - first;
    *part = (Graph){count, NEW(size_t, (size_t)count + 1), NEW(int, entries), NEW(Weight, count)};
    if (!part->start || !part->neighbour || !part->weight) return false;
    for (int v = 0; v < count; v++) {
        part->start[v + 1] = graph->start[first + v + 1] - base;
        part->weight[v] = graph->weight[first + v];
    }
    for (size_t i = 0; i < entries; i++) part->neighbour[i] = graph->neighbour[base + i] - first;
    return true;
}

int graph_ball(const Graph *graph, int root, int most, int *place, int *vertices) {
    int count = 0;
    place[vertices[count++] = root] = 1;
    for (int next = 0; next < count && count < most; next++) {
        const int *u = graph_neighbours(graph, vertices[next]);
        for (const int *end = graph_neighbours(graph, vertices[next] + 1); u < end && count < most;
             u++)
            if (!place[*u]) place[vertices[count++] = *u] = 1;
    }
    for (int i = 0; i < count; i++) place[vertices[i]] = 0;
    return count;
}
