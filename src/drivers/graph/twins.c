#include "drivers/graph/twins.h"

#include "base/memory.h"
#include "base/packing.h"
#include "engine/prepare/structure/automorphisms.h"

enum {
    WINDOW = 1024,    /* of components that are looked at; those of one size follow each other */
    MAX_FAILURES = 4, /* among components that look alike */
};
static const double MATCHING_SECONDS = 0.2;

static uint64_t vertex_hash(const Graph *graph, int v) {
    return mix_bits(hash_more((uint64_t)graph_degree(graph, v), (uint64_t)graph->weight[v]));
}

/* Isomorphic components have the same. Never 0. */
static uint64_t look_of(Reduced *reduced, int component) {
    const Graph *graph = &reduced->components.graph;
    Part *part = &reduced->part[component];
    if (part->look) return part->look;
    for (int v = reduced_first(reduced, component); v < reduced_first(reduced, component + 1);
         v++) {
        uint64_t around = 0;
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            around += vertex_hash(graph, graph->neighbour[i]);
        part->look += mix_bits(hash_more(around, vertex_hash(graph, v)));
    }
    return part->look |= 1;
}

static void load(Problem *pair, int offset, const Reduced *reduced, int component) {
    const Graph *graph = &reduced->components.graph;
    int first = reduced_first(reduced, component), shift = offset - first;
    for (int v = first; v < reduced_first(reduced, component + 1); v++) {
        pair->weight[v + shift] = graph->weight[v];
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            problem_add_conflict(pair, v + shift, graph->neighbour[i] + shift);
    }
}

/* Both are connected, so a symmetry of the pair that moves one vertex across moves all. */
static bool match(Reduced *reduced, int leader, int other, Solver *solver, bool *found) {
    int size = reduced_size(reduced, leader), first = reduced_first(reduced, other);
    Problem pair;
    if (!problem_create(&pair, 2 * size, solver->error)) return false;
    load(&pair, 0, reduced, leader);
    load(&pair, size, reduced, other);
    bool ok = automorphisms_find(&pair, MATCHING_SECONDS, solver->monitor, solver->error);
    *found = false;
    for (int g = 0; ok && !*found && g < pair.symmetries.count; g++) {
        *found = problem_image(&pair, g, 0) >= size;
        for (int v = 0; *found && v < size; v++)
            reduced->image[first + v] = first + problem_image(&pair, g, v) - size;
    }
    problem_destroy(&pair);
    return ok;
}

static void adopt(Reduced *reduced, int leader, int twin) {
    Part *part = &reduced->part[leader], *other = &reduced->part[twin];
    Weight own = reduced_weight(reduced, leader), its = reduced_weight(reduced, twin);
    for (int v = 0; its > own && v < reduced_size(reduced, leader); v++)
        reduced->best[reduced_first(reduced, leader) + v] =
            reduced->best[reduced->image[reduced_first(reduced, twin) + v]];
    reduced->lower += its > own ? part->copies * (its - own) : own - its;
    reduced->upper += part->upper - other->upper;
    part->copies++;
    other->copies = 0;
    other->next_twin = part->next_twin;
    part->next_twin = twin;
}

bool twins_gather(Reduced *reduced, int leader, Solver *solver) {
    int size = reduced_size(reduced, leader), failures = 0;
    int end = (int)MIN(reduced->components.count, (int64_t)leader + WINDOW);
    for (int other = leader + 1; other < end && failures < MAX_FAILURES; other++) {
        const Part *part = &reduced->part[other];
        if (reduced_size(reduced, other) != size || 2 * size > MAX_PROBLEM_VERTICES ||
            !part->copies || part->patience || part->settled ||
            look_of(reduced, other) != look_of(reduced, leader) || monitor_stopped(solver->monitor))
            continue;
        bool found;
        if (!reduced->image) reduced->image = NEW(int, reduced->components.graph.vertices);
        if (!reduced->image) return FAIL_MEMORY(solver->error);
        if (!match(reduced, leader, other, solver, &found)) return false;
        if (found) adopt(reduced, leader, other);
        failures += !found;
    }
    twins_follow(reduced, leader);
    return true;
}

void twins_follow(Reduced *reduced, int leader) {
    const bool *set = reduced->best + reduced_first(reduced, leader);
    for (int twin = reduced->part[leader].next_twin; twin; twin = reduced->part[twin].next_twin)
        for (int v = 0; v < reduced_size(reduced, leader); v++)
            reduced->best[reduced->image[reduced_first(reduced, twin) + v]] = set[v];
}
