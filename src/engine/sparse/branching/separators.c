/* The vertices are put in order between two far ones, and a flow finds the fewest that separate the
 * first from the last. Node 2v is the way into vertex v, and 2v + 1 the way out. */
#include "engine/sparse/branching/separators.h"

#include "base/memory.h"

/* Each side has at least one vertex in so many, and so many for each of the separator's. */
enum { MAX_SEPARATOR = 6, MAX_DIVISOR = 24, SIDE_RATIO = 8, LEAST_VERTICES = 64 };
enum { SOURCE = 1, SINK };
enum { NONE = -1 };

typedef struct {
    const Graph *graph;
    Effort *effort;
    int *order, *key, *queue;
    int *from;   /* the vertex before, on a path of the flow */
    int *parent; /* of each node that has been reached */
    uint8_t *end;
} Cutter;

/* Adds the distances from `root`, times the sign, to the keys. Returns the farthest vertex. */
static int add_distances(Cutter *cutter, int root, int sign) {
    const Graph *graph = cutter->graph;
    int *distance = cutter->parent, *queue = cutter->queue, count = 0;
    for (int v = 0; v < graph->vertices; v++) distance[v] = NONE;
    distance[queue[count++] = root] = 0;
    for (const int *v = queue; v < queue + count; v++) {
        cutter->key[*v] += sign * distance[*v];
        for (const int *u = graph_neighbours(graph, *v); u < graph_neighbours(graph, *v + 1); u++)
            if (distance[*u] == NONE) distance[queue[count++] = *u] = distance[*v] + 1;
    }
    return queue[count - 1];
}

static void put_in_order(Cutter *cutter) {
    int vertices = cutter->graph->vertices, *key = cutter->key, *next = cutter->queue;
    add_distances(cutter, add_distances(cutter, add_distances(cutter, 0, 0), 1), -1);
    for (int k = 0; k < 2 * vertices; k++) next[k] = 0;
    for (int v = 0; v < vertices; v++) next[vertices + key[v]]++;
    for (int k = 1; k < 2 * vertices; k++) next[k] += next[k - 1];
    for (int v = 0; v < vertices; v++) cutter->order[--next[vertices + key[v]]] = v;
}

static void reach(Cutter *cutter, int *count, int node, int parent) {
    if (cutter->parent[node] == NONE) cutter->parent[cutter->queue[(*count)++] = node] = parent;
}

/* Returns the way into a sink, or NONE. A source's nodes are their own parents. */
static int find_path(Cutter *cutter) {
    const Graph *graph = cutter->graph;
    int count = 0;
    for (int node = 0; node < 2 * graph->vertices; node++) {
        cutter->parent[node] = NONE;
        if (cutter->end[node / 2] == SOURCE) reach(cutter, &count, node, node);
    }
    for (const int *node = cutter->queue; node < cutter->queue + count; node++) {
        int v = *node / 2, from = cutter->from[v];
        if (cutter->end[v] == SINK) return *node;
        if (*node % 2 == 0) {
            reach(cutter, &count, 2 * (from == NONE ? v : from) + 1, *node);
            continue;
        }
        if (from != NONE) reach(cutter, &count, 2 * v, *node);
        for (const int *u = graph_neighbours(graph, v); u < graph_neighbours(graph, v + 1); u++)
            reach(cutter, &count, 2 * *u, *node);
    }
    return NONE;
}

/* A source next to a sink gives paths without end, and so no separator. */
static bool separate(Cutter *cutter, int side) {
    const Graph *graph = cutter->graph;
    for (int i = 0; i < graph->vertices; i++) {
        cutter->end[cutter->order[i]] = i < side ? SOURCE : i >= graph->vertices - side ? SINK : 0;
        cutter->from[i] = NONE;
    }
    for (int paths = 0; paths <= MIN(MAX_SEPARATOR, side / SIDE_RATIO); paths++) {
        if (effort_stopped(cutter->effort, graph->start[graph->vertices])) break;
        int node = find_path(cutter);
        if (node == NONE) return true;
        for (int parent; (parent = cutter->parent[node]) != node; node = parent)
            if (node % 2 == 0) cutter->from[node / 2] = parent == node + 1 ? NONE : parent / 2;
    }
    return false;
}

/* Marks the separator, which stays empty if there is none. */
static bool find_separator(const Graph *graph, Effort *effort, int *separator) {
    size_t vertices = (size_t)graph->vertices;
    Cutter cutter = {graph,
                     effort,
                     NEW(int, vertices),
                     NEW(int, vertices),
                     NEW(int, 2 * vertices),
                     NEW(int, vertices),
                     NEW(int, 2 * vertices),
                     NEW(uint8_t, vertices)};
    bool ok =
        cutter.order && cutter.key && cutter.queue && cutter.from && cutter.parent && cutter.end;
    bool found = false;
    if (ok) put_in_order(&cutter);
    for (int divisor = 3; ok && !found && divisor <= MAX_DIVISOR; divisor *= 2)
        found = separate(&cutter, graph->vertices / divisor);
    for (size_t v = 0; found && v < vertices; v++)
        separator[v] = cutter.parent[2 * v] != NONE && cutter.parent[2 * v + 1] == NONE;
    free(cutter.order);
    free(cutter.key);
    free(cutter.queue);
    free(cutter.from);
    free(cutter.parent);
    free(cutter.end);
    return ok;
}

typedef struct {
    const Graph *whole;
    Effort *effort;
    uint8_t *rank;
    int *place;
} Dissection;

static bool dissect(const Dissection *dissection, const int *vertices, int count, int rank) {
    if (count < LEAST_VERTICES || !rank) return true;
    Graph part = {0};
    int *passed = NEW(int, count), *list = NEW(int, count);
    bool ok = passed && list &&
              graph_induce(dissection->whole, vertices, count, dissection->place, &part) &&
              find_separator(&part, dissection->effort, passed);
    bool found = false;
    for (int v = 0; ok && v < count; v++) {
        if (passed[v]) dissection->rank[vertices[v]] = (uint8_t)rank;
        found |= passed[v];
    }
    for (int root = 0; ok && found && root < count; root++) {
        if (passed[root]) continue;
        int size = graph_ball(&part, root, count, passed, list);
        for (int i = 0; i < size; i++) {
            passed[list[i]] = 1;
            list[i] = vertices[list[i]];
        }
        ok = dissect(dissection, list, size, rank - 1);
    }
    graph_destroy(&part);
    free(passed);
    free(list);
    return ok;
}

bool separators_rank(const Graph *graph, Effort *effort, uint8_t *rank) {
    Dissection dissection = {graph, effort, .place = NEW(int, graph->vertices)};
    dissection.rank = rank;
    int *all = NEW(int, graph->vertices);
    for (int v = 0; all && v < graph->vertices; v++) all[v] = v;
    bool ok = all && dissection.place && dissect(&dissection, all, graph->vertices, TOP_RANK);
    free(all);
    free(dissection.place);
    return ok;
}
