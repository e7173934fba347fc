/* Sparse, simple, undirected graphs with vertex weights, as sorted adjacency lists. */
#ifndef COCLIQUE_GRAPH_GRAPH_H
#define COCLIQUE_GRAPH_GRAPH_H

#include "base/error.h"

/* Weights are positive, and those of a graph sum to at most MAX_TOTAL_WEIGHT. Only an instance's
 * own graph and those of a count may have others, whose magnitudes then keep to that sum. */
typedef int64_t Weight;
#define MAX_TOTAL_WEIGHT (INT64_MAX / 2)

typedef struct {
    int vertices;
    size_t *start; /* the neighbours of v are neighbour[start[v] .. start[v + 1]) */
    int *neighbour;
    Weight *weight;
} Graph;

/* `ends` holds two vertices, from 0, for each edge. Loops and repeated edges are dropped.
 * `weights` may be NULL for all ones. Vertices and weights out of range are refused. */
bool graph_create(Graph *graph, int vertices, size_t edges, const int *ends, const Weight *weights,
                  Error *error);
void graph_destroy(Graph *graph);

/* Refuses what graph_create() would. */
bool graph_check(int vertices, size_t edges, const int *ends, const Weight *weights, Error *error);

static inline int graph_degree(const Graph *graph, int v) {
    return (int)(graph->start[v + 1] - graph->start[v]);
}

static inline const int *graph_neighbours(const Graph *graph, int v) {
    return graph->neighbour + graph->start[v];
}

/* Its vertices and the ends of its edges: what a pass over it costs. */
static inline uint64_t graph_size(const Graph *graph) {
    return (uint64_t)graph->vertices + graph->start[graph->vertices];
}

static inline Weight graph_total_weight(const Graph *graph) {
    Weight total = 0;
    for (int v = 0; v < graph->vertices; v++) total += graph->weight[v];
    return total;
}

static inline double graph_mean_weight(const Graph *graph) {
    return (double)graph_total_weight(graph) / graph->vertices;
}

bool graph_adjacent(const Graph *graph, int u, int v);

/* The subgraph on distinct vertices, numbered as they are listed. `place` has a 0 for each vertex
 * of the graph, before and after. False when out of memory; destroy it either way. */
bool graph_induce(const Graph *graph, const int *vertices, int count, int *place, Graph *part);

/* The vertices from `first` up to `end`, which have no neighbours outside. Otherwise the same. */
bool graph_range(const Graph *graph, int first, int end, Graph *part);

/* Lists up to `most` vertices, breadth first from `root`, and returns how many. It leaves out those
 * whose `place` is not 0, and changes none. */
int graph_ball(const Graph *graph, int root, int most, int *place, int *vertices);

#endif
