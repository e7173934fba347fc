/* An edge is as long as its ends' shares fall short of 1, and an odd cycle shorter than 1 is
 * overfull. Node 2v + p is vertex v, reached by a path of parity p. */
#include "engine/sparse/relaxation/cycles.h"

#include <math.h>

#include "base/memory.h"
#include "engine/prepare/reduce/heap.h"

/* Each edge is a little longer, so that short cycles win ties. Every second search is for the
 * overfull cycle with the fewest edges: on a lattice the most overfull ones wind about, and prove
 * little together. */
static const float EDGE_LENGTH = 2e-3F, LONG_EDGE = 0.5F;
static const float MAX_LENGTH = 0.97F, MAX_SLACK = 0.995F;

typedef struct {
    float distance, slack; /* with and without the edges' own lengths */
    int from, row;
    int search; /* that has reached it */
} Label;

typedef struct {
    Stock *stock;
    const Support *support;
    Label *label;
    Heap heap;
    size_t heap_capacity;
    int *sources;
    bool *used; /* the vertices of the cycles so far */
    int search;
    float edge_length;

    /* The shortest cycle: the paths to two nodes, and a row that joins them. */
    float length;
    int end[2], row;
} Finder;

static void reach(Finder *finder, int node, Label label) {
    const Label *old = &finder->label[node], *other = &finder->label[node ^ 1];
    if (other->search == finder->search && other->distance + label.distance < finder->length &&
        other->slack + label.slack < MAX_SLACK) {
        finder->length = other->distance + label.distance;
        finder->end[0] = label.from;
        finder->end[1] = node ^ 1;
        finder->row = label.row;
    }
    if (2 * label.distance >= finder->length || 2 * label.slack >= MAX_SLACK ||
        (old->search == finder->search && old->distance <= label.distance))
        return;
    if (!RESERVE(finder->heap.item, finder->heap_capacity, finder->heap.count + 1)) {
        finder->stock->out_of_memory = true;
        return;
    }
    finder->label[node] = label;
    heap_push(&finder->heap, node, -label.distance);
    finder->stock->work += 40;
}

static void expand(Finder *finder, int node) {
    const Support *support = finder->support;
    Stock *stock = finder->stock;
    int v = node / 2;
    for (const int *r = support->row + support->start[v]; r < support->row + support->start[v + 1];
         r++) {
        if (stock->row[*r].sources) continue;
        const Term *term = stock_terms(stock, *r), *end = term + stock->row[*r].size;
        for (stock->work += 10 + 4 * (uint64_t)(end - term); term < end; term++) {
            if (term->vertex == v || !support_is_fraction(support, term->vertex)) continue;
            float slack = MAX((float)(1 - support->share[v] - support->share[term->vertex]), 0);
            const Label *from = &finder->label[node];
            reach(finder, 2 * term->vertex + !(node % 2),
                  (Label){from->distance + slack + finder->edge_length, from->slack + slack, node,
                          *r, finder->search});
        }
    }
}

/* The two paths may begin alike, which is left out. */
static bool add_cycle(Finder *finder) {
    int count = 0, *end = finder->end;
    finder->sources[count++] = finder->row;
    while (end[0] != end[1]) {
        int *farther = &end[finder->label[end[1]].distance > finder->label[end[0]].distance];
        finder->used[*farther / 2] = true;
        finder->sources[count++] = finder->label[*farther].row;
        *farther = finder->label[*farther].from;
    }
    return stock_rate_cut(finder->stock, finder->sources, count, finder->support->share) > 1e-3 &&
           stock_add_cut(finder->stock, finder->sources, count);
}

static bool search_from(Finder *finder, int v) {
    bool fewest = finder->search % 2;
    finder->edge_length = fewest ? LONG_EDGE : EDGE_LENGTH;
    float longest = finder->length = fewest ? INFINITY : MAX_LENGTH;
    finder->heap.count = 0;
    finder->label[2 * v] = (Label){.search = ++finder->search};
    expand(finder, 2 * v);
    while (finder->heap.count) {
        HeapItem top = heap_pop(&finder->heap);
        if (-2 * top.key >= finder->length) break;
        if (-top.key == finder->label[top.vertex].distance) expand(finder, top.vertex);
    }
    return finder->length < longest && add_cycle(finder);
}

int cycles_separate(Stock *stock, const Support *support, uint64_t work, Random *random,
                    Monitor *monitor) {
    int vertices = stock->graph->vertices, added = 0, count = 0, *order = NEW(int, vertices);
    Finder finder = {stock, support, NEW(Label, 2 * (size_t)vertices),
                     .sources = NEW(int, 2 * (size_t)vertices + 1), .used = NEW(bool, vertices)};
    stock->out_of_memory |= !order || !finder.label || !finder.sources || !finder.used;
    for (int v = 0; order && v < vertices; v++)
        if (support_is_fraction(support, v)) order[count++] = v;
    for (uint64_t end = stock->work + work; count && stock->work < end && !stock->out_of_memory;) {
        int *drawn = &order[random_below(random, count)], v = *drawn;
        *drawn = order[--count];
        if (finder.used[v]) continue;
        if (monitor_stopped(monitor)) break;
        added += search_from(&finder, v);
    }
    free(order);
    free(finder.label);
    free(finder.heap.item);
    free(finder.sources);
    free(finder.used);
    return added;
}
