/* Seeded sparse graphs for the tests of the reductions and of the graph driver. */
#ifndef COCLIQUE_TESTS_SUPPORT_RANDOM_GRAPHS_H
#define COCLIQUE_TESTS_SUPPORT_RANDOM_GRAPHS_H

#include "base/memory.h"
#include "base/random.h"
#include "graph/graph.h"

typedef struct {
    int *ends;
    size_t count, capacity;
} Edges;

static inline void edges_add(Edges *edges, int u, int v) {
    if (!RESERVE(edges->ends, edges->capacity, 2 * edges->count + 2)) abort();
    edges->ends[2 * edges->count] = u;
    edges->ends[2 * edges->count++ + 1] = v;
}

/* Joins each pair of the vertices from `first` up to `end` with probability `density`. */
static inline void edges_add_block(Edges *edges, Random *random, int first, int end,
                                   double density) {
    for (int v = first; v < end; v++)
        for (int u = first; u < v; u++)
            if (random_fraction(random) < density) edges_add(edges, u, v);
}

static inline void edges_add_random(Edges *edges, Random *random, int vertices, int count) {
    for (int i = 0; i < count; i++) {
        int u = random_below(random, vertices);
        edges_add(edges, u, random_below(random, vertices));
    }
}

/* So many random matchings, on an even number of vertices. */
static inline void edges_add_matchings(Edges *edges, Random *random, int vertices, int count) {
    int *order = NEW(int, vertices);
    if (!order) abort();
    while (count--) {
        for (int v = 0; v < vertices; v++) {
            int u = random_below(random, v + 1);
            order[v] = order[u];
            order[u] = v;
        }
        for (int i = 0; i < vertices; i += 2) edges_add(edges, order[i], order[i + 1]);
    }
    free(order);
}

/* Uses up the list. The vertices are shuffled, and their weights run from 1 to `max_weight`. */
static inline Graph shuffled_graph(Edges *edges, Random *random, int vertices, int max_weight) {
    int *name = NEW(int, vertices);
    Weight *weights = NEW(Weight, vertices);
    if (!name || !weights) abort();
    for (int v = 0; v < vertices; v++) {
        int u = random_below(random, v + 1);
        name[v] = name[u];
        name[u] = v;
        weights[v] = 1 + random_below(random, max_weight);
    }
    for (size_t i = 0; i < 2 * edges->count; i++) edges->ends[i] = name[edges->ends[i]];
    Graph graph;
    if (!graph_create(&graph, vertices, edges->count, edges->ends, weights, NULL)) abort();
    free(name);
    free(weights);
    free(edges->ends);
    *edges = (Edges){0};
    return graph;
}

/* Up to three blocks, each sparse or of any density, and sometimes a few edges between them. */
static inline Graph mixed_graph(Random *random, int vertices, int max_weight) {
    Edges edges = {0};
    int blocks = 1 + random_below(random, 3);
    for (int b = 0; b < blocks; b++) {
        int first = vertices * b / blocks, end = vertices * (b + 1) / blocks;
        double scale = random_below(random, 2) ? 1 : 6.0 / (end - first + 1);
        edges_add_block(&edges, random, first, end, scale * random_fraction(random));
    }
    if (vertices && random_below(random, 2)) edges_add_random(&edges, random, vertices, 4);
    return shuffled_graph(&edges, random, vertices, max_weight);
}

/* The weight of the marked vertices, or -1 if two of them are adjacent. */
static inline Weight marked_weight(const Graph *graph, const bool *set) {
    Weight weight = 0;
    for (int v = 0; v < graph->vertices; v++) {
        if (!set[v]) continue;
        weight += graph->weight[v];
        for (int i = 0; i < graph_degree(graph, v); i++)
            if (set[graph_neighbours(graph, v)[i]]) return -1;
    }
    return weight;
}

#endif
