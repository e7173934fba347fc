#include "engine/prepare/degeneracy.h"

#include <string.h>

#include "base/memory.h"

enum { PREFETCH_DISTANCE = 2, PREFETCH_NEIGHBOURS = 32 };

static void sort_by_degree(Degeneracy *order, const Graph *graph, int *degree, int *bucket) {
    for (int v = 0; v < graph->vertices; v++) bucket[degree[v] = graph_degree(graph, v)]++;
    for (int d = 1; d < graph->vertices; d++) bucket[d] += bucket[d - 1];
    for (int v = graph->vertices; v-- > 0;) order->vertex[order->rank[v] = --bucket[degree[v]]] = v;
}

/* The vertices ahead seldom move, so what they will touch is fetched in three stages. */
static void prefetch_ahead(const Degeneracy *order, const Graph *graph, const int *degree, int r) {
    if (r >= graph->vertices - 4 * PREFETCH_DISTANCE) return;
    __builtin_prefetch(&graph->start[order->vertex[r + 4 * PREFETCH_DISTANCE]]);
    __builtin_prefetch(graph_neighbours(graph, order->vertex[r + 2 * PREFETCH_DISTANCE]));
    int v = order->vertex[r + PREFETCH_DISTANCE];
    __builtin_prefetch(&graph->weight[v]);
    for (int i = 0; i < MIN(graph_degree(graph, v), PREFETCH_NEIGHBOURS); i++) {
        __builtin_prefetch(&order->rank[graph_neighbours(graph, v)[i]]);
        __builtin_prefetch(&degree[graph_neighbours(graph, v)[i]]);
    }
}

/* The algorithm of Batagelj and Zaversnik: the vertices not yet passed stay sorted by the degree
 * they have left, and those of degree d begin at bucket[d]. The lists get vertices, not ranks. */
static void peel(Degeneracy *order, const Graph *graph, int *degree, int *bucket, Effort *effort) {
    Graph *later = &order->later;
    size_t listed = 0;
    for (int r = 0; r < graph->vertices; r++) {
        int v = order->vertex[r];
        if (effort_expired(effort, 2 * (uint64_t)graph_degree(graph, v) + EFFORT_PER_MISS)) return;
        prefetch_ahead(order, graph, degree, r);
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++) {
            int u = graph->neighbour[i];
            if (order->rank[u] < r) continue;
            later->neighbour[listed++] = u;
            if (degree[u] <= degree[v]) continue;
            int front = bucket[degree[u]--]++, displaced = order->vertex[front];
            order->vertex[order->rank[displaced] = order->rank[u]] = displaced;
            order->vertex[order->rank[u] = front] = u;
        }
        later->start[r + 1] = listed;
        later->weight[r] = graph->weight[v];
    }
    for (size_t i = 0; i < listed; i++) later->neighbour[i] = order->rank[later->neighbour[i]];
    order->complete = true;
}

bool degeneracy_find(Degeneracy *order, const Graph *graph, Effort *effort) {
    size_t vertices = (size_t)graph->vertices;
    *order = (Degeneracy){.later = {graph->vertices, NEW(size_t, vertices + 1),
                                    NEW(int, graph->start[vertices] / 2), NEW(Weight, vertices)},
                          .vertex = NEW(int, vertices),
                          .rank = NEW(int, vertices)};
    int *degree = NEW(int, vertices), *bucket = NEW(int, vertices);
    bool ok = order->later.start && order->later.neighbour && order->later.weight &&
              order->vertex && order->rank && degree && bucket;
    if (ok) {
        sort_by_degree(order, graph, degree, bucket);
        peel(order, graph, degree, bucket, effort);
    }
    free(degree);
    free(bucket);
    return ok;
}

bool degeneracy_adopt(Degeneracy *order, const Graph *graph, const int *vertices, int count) {
    *order =
        (Degeneracy){.later = {count, NEW(size_t, (size_t)count + 1),
                               NEW(int, graph->start[graph->vertices] / 2), NEW(Weight, count)},
                     .vertex = NEW(int, count),
                     .rank = NEW(int, graph->vertices)};
    Graph *later = &order->later;
    if (!later->start || !later->neighbour || !later->weight || !order->vertex || !order->rank)
        return false;
    memset(order->rank, -1, (size_t)graph->vertices * sizeof *order->rank);
    for (int r = 0; r < count; r++) {
        if (order->rank[vertices[r]] >= 0) return true;
        order->rank[order->vertex[r] = vertices[r]] = r;
    }
    size_t listed = 0;
    for (int r = 0; r < count; r++) {
        int v = vertices[r];
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            if (order->rank[graph->neighbour[i]] > r)
                later->neighbour[listed++] = order->rank[graph->neighbour[i]];
        later->start[r + 1] = listed;
        later->weight[r] = graph->weight[v];
    }
    return order->complete = true;
}

void degeneracy_destroy(Degeneracy *order) {
    graph_destroy(&order->later);
    free(order->vertex);
    free(order->rank);
    *order = (Degeneracy){0};
}
