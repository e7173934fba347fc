#include "graph/graph.h"

#include <inttypes.h>

#include "base/memory.h"

bool graph_check(int vertices, size_t edges, const int *ends, const Weight *weights, Error *error) {
    if (vertices < 0) return FAIL(error, COCLIQUE_ERROR_ARGUMENT, "negative number of vertices");
    for (size_t i = 0; i < 2 * edges; i++)
        if (ends[i] < 0 || ends[i] >= vertices)
            return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                        "edge %zu names vertex %d, but the graph has %d vertices, from 0", i / 2,
                        ends[i], vertices);
    Weight total = 0;
    for (int v = 0; weights && v < vertices; v++) {
        if (weights[v] < 1)
            return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                        "vertex %d has weight %" PRId64 "; weights must be positive", v,
                        weights[v]);
        if (weights[v] > MAX_TOTAL_WEIGHT - total)
            return FAIL(error, COCLIQUE_ERROR_LIMIT, "the vertex weights sum to 2^62 or more");
        total += weights[v];
    }
    return true;
}

/* Each direction of an edge becomes a key, source above target, and sorted keys are the lists. They
 * are first dealt into buckets by their source, so that each is sorted within the caches. */
enum { MAX_BUCKETS = 256, BUCKET_KEYS = 1 << 14, DIGIT_BITS = 11, DIGITS = 1 << DIGIT_BITS };

typedef struct {
    int vertex_bits, shift; /* a key's bucket is key >> shift */
    size_t start[MAX_BUCKETS + 1], largest;
    uint64_t *keys;
} Buckets;

static uint64_t key_of(const Buckets *buckets, const int *ends, size_t i) {
    return (uint64_t)ends[i] << buckets->vertex_bits | (uint64_t)ends[i ^ 1];
}

static void deal_keys(Buckets *buckets, int vertices, size_t count, const int *ends) {
    while ((int64_t)1 << buckets->vertex_bits < vertices) buckets->vertex_bits++;
    buckets->shift = 2 * buckets->vertex_bits;
    for (size_t used = 1; used < MAX_BUCKETS && used * BUCKET_KEYS < count; used *= 2)
        buckets->shift -= buckets->shift > 0;
    size_t next[MAX_BUCKETS] = {0};
    for (size_t i = 0; i < count; i++) next[key_of(buckets, ends, i) >> buckets->shift]++;
    for (int b = 0; b < MAX_BUCKETS; b++) {
        buckets->largest = MAX(buckets->largest, next[b]);
        buckets->start[b + 1] = buckets->start[b] + next[b];
        next[b] = buckets->start[b];
    }
    for (size_t i = 0; i < count; i++) {
        uint64_t key = key_of(buckets, ends, i);
        buckets->keys[next[key >> buckets->shift]++] = key;
    }
}

/* A radix sort on the low `bits`. Returns whichever of the two arrays holds the result. */
static const uint64_t *sort_keys(uint64_t *keys, uint64_t *spare, size_t count, int bits) {
    for (int shift = 0; count && shift < bits; shift += DIGIT_BITS) {
        size_t end[DIGITS] = {0};
        for (size_t i = 0; i < count; i++) end[(keys[i] >> shift) % DIGITS]++;
        for (int digit = 1; digit < DIGITS; digit++) end[digit] += end[digit - 1];
        for (size_t i = count; i-- > 0;) spare[--end[(keys[i] >> shift) % DIGITS]] = keys[i];
        uint64_t *sorted = spare;
        spare = keys;
        keys = sorted;
    }
    return keys;
}

static bool fill_lists(Graph *graph, const Buckets *buckets) {
    uint64_t *spare = NEW(uint64_t, buckets->largest);
    if (!spare) return false;
    size_t listed = 0;
    for (int b = 0; b < MAX_BUCKETS; b++) {
        size_t count = buckets->start[b + 1] - buckets->start[b];
        const uint64_t *keys =
            sort_keys(buckets->keys + buckets->start[b], spare, count, buckets->shift);
        for (size_t i = 0; i < count; i++) {
            uint64_t source = keys[i] >> buckets->vertex_bits;
            uint64_t target = keys[i] - (source << buckets->vertex_bits);
            if (source == target || (i > 0 && keys[i] == keys[i - 1])) continue;
            graph->neighbour[listed++] = (int)target;
            graph->start[source + 1] = listed;
        }
    }
    for (int v = 0; v < graph->vertices; v++)
        graph->start[v + 1] = MAX(graph->start[v + 1], graph->start[v]);
    free(spare);
    return true;
}

static bool fill_by_sorting(Graph *graph, size_t edges, const int *ends) {
    Buckets buckets = {.keys = NEW(uint64_t, 2 * edges)};
    if (buckets.keys) deal_keys(&buckets, graph->vertices, 2 * edges, ends);
    bool ok = buckets.keys && fill_lists(graph, &buckets);
    free(buckets.keys);
    return ok;
}

/* As programs write them: ascending, and all with the same end the lower. */
static bool are_in_order(size_t edges, const int *ends) {
    if (!edges) return true;
    bool rising = ends[0] < ends[1];
    for (const int *end = ends; end < ends + 2 * edges; end += 2) {
        if (end[0] == end[1] || (end[0] < end[1]) != rising) return false;
        if (end > ends && (end[-2] != end[0] ? end[-2] > end[0] : end[-1] >= end[1])) return false;
    }
    return true;
}

/* Each list then gets its entries in order. The second ends lie anywhere, and are fetched ahead. */
static void fill_in_order(Graph *graph, size_t edges, const int *ends) {
    enum { AHEAD = 32 };
    size_t *start = graph->start;
    for (size_t i = 0; i < 2 * edges; i++) start[ends[i]]++;
    for (int v = 0; v < graph->vertices; v++) start[v + 1] += start[v];
    for (size_t i = 2 * edges; i-- > 0;) {
        if (i % 2 && i >= 2 * AHEAD) {
            __builtin_prefetch(&start[ends[i - 2 * AHEAD]]);
            __builtin_prefetch(&graph->neighbour[start[ends[i - AHEAD]] - 1]);
        }
        graph->neighbour[--start[ends[i]]] = ends[i ^ 1];
    }
}

bool graph_create(Graph *graph, int vertices, size_t edges, const int *ends, const Weight *weights,
                  Error *error) {
    *graph = (Graph){0};
    if (!graph_check(vertices, edges, ends, weights, error)) return false;
    *graph = (Graph){vertices, NEW(size_t, (size_t)vertices + 1), NEW(int, 2 * edges),
                     NEW(Weight, vertices)};
    bool ok = graph->start && graph->neighbour && graph->weight;
    for (int v = 0; ok && v < vertices; v++) graph->weight[v] = weights ? weights[v] : 1;
    if (ok && are_in_order(edges, ends))
        fill_in_order(graph, edges, ends);
    else
        ok = ok && fill_by_sorting(graph, edges, ends);
    if (!ok) graph_destroy(graph);
    return ok || FAIL_MEMORY(error);
}

void graph_destroy(Graph *graph) {
    free(graph->start);
    free(graph->neighbour);
    free(graph->weight);
    *graph = (Graph){0};
}

bool graph_adjacent(const Graph *graph, int u, int v) {
    size_t low = graph->start[u], high = graph->start[u + 1];
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (graph->neighbour[middle] == v) return true;
        if (graph->neighbour[middle] < v)
            low = middle + 1;
        else
            high = middle;
    }
    return false;
}
