#include "drivers/graph/reduced.h"

#include "base/memory.h"

static void pack_step(Packer *packer, LiftStep step) {
    pack_number(packer, step.kind);
    pack_number(packer, (uint64_t)step.v);
    if (step.kind == LIFT_TAKE) return;
    pack_number(packer, (uint64_t)step.a);
    pack_number(packer, (uint64_t)step.b);
}

static LiftStep unpack_step(Unpacker *unpacker, uint64_t last_vertex) {
    LiftStep step = {.kind = unpack_number(unpacker, LIFT_FOLD)};
    step.v = (int)unpack_number(unpacker, last_vertex);
    if (step.kind == LIFT_TAKE) return step;
    step.a = (int)unpack_number(unpacker, last_vertex);
    step.b = (int)unpack_number(unpacker, last_vertex);
    return step;
}

static void pack_component(Packer *packer, const Reduced *reduced, int component) {
    const Graph *graph = &reduced->components.graph;
    int first = reduced->components.first[component],
        end = reduced->components.first[component + 1];
    pack_number(packer, (uint64_t)(end - first));
    pack_number(packer, (uint64_t)reduced->partition.bound[component]);
    for (int v = first; v < end; v++) {
        pack_number(packer, (uint64_t)reduced->components.origin[v]);
        pack_number(packer, (uint64_t)graph->weight[v]);
        pack_number(packer, reduced->best[v]);
        pack_number(packer, (uint64_t)(reduced->partition.member[v] - first));
        pack_number(packer, reduced->partition.last[v]);
        pack_number(packer, (uint64_t)graph_degree(graph, v));
        int before = first;
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; before = graph->neighbour[i++])
            pack_number(packer, (uint64_t)(graph->neighbour[i] - before));
    }
}

static void unpack_component(Unpacker *unpacker, Reduced *reduced, int component, size_t entries) {
    Graph *graph = &reduced->components.graph;
    int first = reduced->components.first[component];
    int end = reduced->components.first[component + 1] =
        first + (int)unpack_number(unpacker, (uint64_t)(graph->vertices - first));
    Weight room = MAX_TOTAL_WEIGHT;
    reduced->partition.bound[component] = (Weight)unpack_number(unpacker, (uint64_t)reduced->upper);
    for (int v = first; v < end; v++) {
        reduced->components.origin[v] =
            (int)unpack_number(unpacker, (uint64_t)reduced->vertices - 1);
        room -= graph->weight[v] = (Weight)unpack_number(unpacker, (uint64_t)room);
        unpack_require(unpacker, graph->weight[v] > 0);
        reduced->best[v] = unpack_number(unpacker, 1);
        reduced->partition.member[v] =
            first + (int)unpack_number(unpacker, (uint64_t)(end - 1 - first));
        reduced->partition.last[v] = unpack_number(unpacker, 1);
        graph->start[v + 1] = graph->start[v] + unpack_number(unpacker, entries - graph->start[v]);
        int at = first;
        for (size_t i = graph->start[v]; i < graph->start[v + 1]; i++)
            graph->neighbour[i] = at += (int)unpack_number(unpacker, (uint64_t)(end - 1 - at));
    }
}

void pack_reduced(Packer *packer, const Reduced *reduced) {
    const Components *components = &reduced->components;
    const Graph *graph = &components->graph;
    int settled = components->first[reduced->current];
    pack_number(packer, (uint64_t)reduced->vertices);
    pack_number(packer, reduced->origin != NULL);
    if (reduced->origin) pack_list(packer, reduced->origin, reduced->vertices);
    pack_number(packer, (uint64_t)reduced->lower);
    pack_number(packer, (uint64_t)reduced->upper);
    pack_number(packer, (uint64_t)reduced->floor);

    size_t steps = reduced->steps;
    for (int v = 0; v < settled; v++) steps += reduced->best[v];
    pack_number(packer, steps);
    for (size_t i = 0; i < reduced->steps; i++) pack_step(packer, reduced->step[i]);
    for (int v = 0; v < settled; v++)
        if (reduced->best[v]) pack_step(packer, (LiftStep){LIFT_TAKE, .v = components->origin[v]});

    pack_number(packer, (uint64_t)(components->count - reduced->current));
    pack_number(packer, (uint64_t)(graph->vertices - settled));
    pack_number(packer, graph->start[graph->vertices] - graph->start[settled]);
    for (int c = reduced->current; c < components->count; c++) pack_component(packer, reduced, c);
}

static void unpack_components(Unpacker *unpacker, Reduced *reduced) {
    int count = unpack_count(unpacker), vertices = unpack_count(unpacker);
    size_t entries = unpack_number(unpacker, unpacker->size);
    Components *components = &reduced->components;
    Graph *graph = &components->graph;
    *components = (Components){
        {vertices, NEW(size_t, (size_t)vertices + 1), NEW(int, entries), NEW(Weight, vertices)},
        NEW(int, vertices),
        count,
        NEW(int, count + 1),
        true};
    reduced->partition = (Partition){NEW(int, vertices), NEW(bool, vertices), NEW(Weight, count)};
    reduced->best = NEW(bool, vertices);
    unpacker->out_of_memory |= !graph->start || !graph->neighbour || !graph->weight ||
                               !components->origin || !components->first || !reduced->best ||
                               !reduced->partition.member || !reduced->partition.last ||
                               !reduced->partition.bound;
    for (int c = 0; c < count && unpacker_sound(unpacker); c++)
        unpack_component(unpacker, reduced, c, entries);
    if (unpack_require(unpacker, count > 0))
        unpack_require(unpacker, components->first[count] == vertices &&
                                     components->first[1] <= MAX_PROBLEM_VERTICES);
}

void unpack_reduced(Unpacker *unpacker, Reduced *reduced, int instance_vertices) {
    reduced->vertices = (int)unpack_number(unpacker, (uint64_t)instance_vertices);
    if (unpack_number(unpacker, 1))
        reduced->origin = unpack_array(unpacker, reduced->vertices, instance_vertices - 1);
    reduced->lower = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    reduced->upper = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    reduced->floor = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    if (!unpack_require(unpacker, reduced->vertices > 0)) return;
    int steps = unpack_count(unpacker);
    reduced->step = unpack_room(unpacker, &steps, sizeof(LiftStep));
    reduced->steps = (size_t)steps;
    for (int i = 0; i < steps; i++)
        reduced->step[i] = unpack_step(unpacker, (uint64_t)reduced->vertices - 1);
    unpack_components(unpacker, reduced);
}

void reduced_destroy(Reduced *reduced) {
    free(reduced->origin);
    free(reduced->step);
    components_destroy(&reduced->components);
    partition_destroy(&reduced->partition);
    free(reduced->best);
}
