#include "drivers/graph/reduced.h"

#include "base/memory.h"

void part_drop_sparse(Part *part) {
    sparse_destroy(part->sparse);
    part->sparse = NULL;
    branching_destroy(&part->branching);
    part->next = TURN_ONLY_SEARCH;
}

Weight reduced_weight(const Reduced *reduced, int component) {
    Weight weight = 0;
    for (int v = reduced_first(reduced, component); v < reduced_first(reduced, component + 1); v++)
        weight += reduced->best[v] ? reduced->components.graph.weight[v] : 0;
    return weight;
}

void reduced_offer_lifted(const Reduced *reduced, const Graph *instance, Answer *answer) {
    Weight weight = 0;
    for (int v = 0; v < reduced->vertices; v++)
        weight += reduced->lifted[v] ? instance->weight[reduced_origin(reduced, v)] : 0;
    if (weight <= answer->weight) return;
    answer->weight = weight;
    answer->count = 0;
    for (int v = 0; v < reduced->vertices; v++)
        if (reduced->lifted[v]) answer->vertices[answer->count++] = reduced_origin(reduced, v);
}

void reduced_offer_best(const Reduced *reduced, const Graph *instance, Answer *answer) {
    if (reduced->lower <= answer->weight) return;
    memset(reduced->lifted, 0, (size_t)reduced->vertices);
    for (int v = 0; v < reduced->components.graph.vertices; v++)
        reduced->lifted[reduced->components.origin[v]] = reduced->best[v];
    lift_by_steps(reduced->step, reduced->steps, reduced->lifted);
    reduced_offer_lifted(reduced, instance, answer);
}

/* ---- Storing */

static void pack_step(Packer *packer, LiftStep step) {
    pack_number(packer, step.kind);
    pack_number(packer, (uint64_t)step.v);
    if (step.kind == LIFT_TAKE) return;
    pack_number(packer, (uint64_t)step.a);
    pack_number(packer, (uint64_t)step.b);
}

static LiftStep unpack_step(Unpacker *unpacker, uint64_t last_vertex) {
    LiftStep step = {.kind = unpack_number(unpacker, LIFT_HEIR)};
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

/* A leader with its twins. */
static void pack_family(Packer *packer, const Reduced *reduced, int leader) {
    const Part *part = &reduced->part[leader];
    pack_number(packer, (uint64_t)part->upper);
    pack_number(packer, (uint64_t)part->lemma + 1);
    pack_number(packer, (uint64_t)part->copies - 1);
    pack_number(packer, part->patience);
    pack_number(packer, (uint64_t)part->gain);
    pack_component(packer, reduced, leader);
    for (int twin = part->next_twin; twin; twin = reduced->part[twin].next_twin) {
        int first = reduced_first(reduced, twin);
        pack_component(packer, reduced, twin);
        for (int v = first; v < reduced_first(reduced, twin + 1); v++)
            pack_number(packer, (uint64_t)(reduced->image[v] - first));
    }
}

/* Returns the component after them. */
static int unpack_family(Unpacker *unpacker, Reduced *reduced, int leader, size_t entries) {
    Part *part = &reduced->part[leader];
    part->upper = (Weight)unpack_number(unpacker, (uint64_t)reduced->upper);
    part->lemma = (int)unpack_number(unpacker, INT32_MAX) - 1;
    part->copies =
        (int)unpack_number(unpacker, (uint64_t)(reduced->components.count - leader - 1)) + 1;
    unpack_require(unpacker, part->upper <= reduced->upper / part->copies);
    part->patience = unpack_number(unpacker, INT64_MAX / 4);
    part->gain = (Weight)unpack_number(unpacker, MAX_TOTAL_WEIGHT);
    unpack_component(unpacker, reduced, leader, entries);
    for (int twin = leader + 1; twin < leader + part->copies; twin++) {
        reduced->part[twin - 1].next_twin = twin;
        unpack_component(unpacker, reduced, twin, entries);
        int first = reduced_first(reduced, twin), size = reduced_size(reduced, twin);
        if (!unpack_require(unpacker, size == reduced_size(reduced, leader))) break;
        for (int v = first; v < first + size; v++)
            reduced->image[v] = first + (int)unpack_number(unpacker, (uint64_t)size - 1);
    }
    return leader + part->copies;
}

static void pack_steps(Packer *packer, const Reduced *reduced) {
    const Components *components = &reduced->components;
    size_t steps = reduced->steps;
    for (int c = 0; c < components->count; c++)
        for (int v = components->first[c]; v < components->first[c + 1]; v++)
            steps += reduced->part[c].settled && reduced->best[v];
    pack_number(packer, steps);
    for (size_t i = 0; i < reduced->steps; i++) pack_step(packer, reduced->step[i]);
    for (int c = 0; c < components->count; c++)
        for (int v = components->first[c]; v < components->first[c + 1]; v++)
            if (reduced->part[c].settled && reduced->best[v])
                pack_step(packer, (LiftStep){LIFT_TAKE, .v = components->origin[v]});
}

/* Of the leaders that are open, with the one in hand first. */
static void pack_each(Packer *packer, const Reduced *reduced,
                      void (*pack)(Packer *, const Reduced *, int leader)) {
    pack(packer, reduced, reduced->current);
    for (int c = 0; c < reduced->components.count; c++)
        if (c != reduced->current && reduced->part[c].copies && !reduced->part[c].settled)
            pack(packer, reduced, c);
}

static void pack_components(Packer *packer, const Reduced *reduced) {
    const Components *components = &reduced->components;
    const size_t *start = components->graph.start;
    uint64_t count = 0, vertices = 0, entries = 0;
    for (int c = 0; c < components->count; c++) {
        if (reduced->part[c].settled) continue;
        count++;
        vertices += (uint64_t)reduced_size(reduced, c);
        entries += start[components->first[c + 1]] - start[components->first[c]];
    }
    pack_number(packer, count);
    pack_number(packer, vertices);
    pack_number(packer, entries);
    pack_each(packer, reduced, pack_family);
}

static void pack_turn(Packer *packer, const Reduced *reduced, int leader) {
    pack_number(packer, reduced->part[leader].next);
}

static void pack_tree(Packer *packer, const Reduced *reduced, int leader) {
    pack_branching(packer, &reduced->part[leader].branching);
}

/* A position that ends before them leaves every turn to the search. */
static void unpack_turns(Unpacker *unpacker, Reduced *reduced) {
    bool stored = unpacker->at < unpacker->size;
    for (int c = 0; c < reduced->components.count && unpacker_sound(unpacker); c++) {
        Part *part = &reduced->part[c];
        if (stored && part->copies) part->next = (Turn)unpack_number(unpacker, TURN_SPARSE);
        bool begun = c == 0 || part->patience;
        unpack_require(unpacker, !begun || part->next == TURN_SPARSE ||
                                     reduced_size(reduced, c) <= MAX_PROBLEM_VERTICES);
    }
}

/* One that ends before these has not branched yet. */
static void unpack_trees(Unpacker *unpacker, Reduced *reduced) {
    bool stored = unpacker->at < unpacker->size;
    for (int c = 0; stored && c < reduced->components.count && unpacker_sound(unpacker); c++)
        if (reduced->part[c].copies) unpack_branching(unpacker, &reduced->part[c].branching);
}

void pack_reduced(Packer *packer, const Reduced *reduced) {
    pack_number(packer, (uint64_t)reduced->vertices);
    pack_number(packer, reduced->origin != NULL);
    if (reduced->origin) pack_list(packer, reduced->origin, reduced->vertices);
    pack_number(packer, (uint64_t)reduced->lower);
    pack_number(packer, (uint64_t)reduced->upper);
    pack_number(packer, (uint64_t)reduced->floor);
    pack_steps(packer, reduced);
    pack_components(packer, reduced);
    pack_each(packer, reduced, pack_turn);
    pack_each(packer, reduced, pack_tree);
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
    reduced->partition = (Partition){NEW(int, vertices), NEW(bool, vertices), NULL};
    reduced->part = NEW(Part, count);
    reduced->image = NEW(int, vertices);
    reduced->lifted = NEW(bool, reduced->vertices);
    reduced->best = NEW(bool, vertices);
    unpacker->out_of_memory |= !graph->start || !graph->neighbour || !graph->weight ||
                               !components->origin || !components->first || !reduced->best ||
                               !reduced->partition.member || !reduced->partition.last ||
                               !reduced->part || !reduced->image || !reduced->lifted;
    for (int c = 0; c < count && unpacker_sound(unpacker);)
        c = unpack_family(unpacker, reduced, c, entries);
    if (unpack_require(unpacker, count > 0))
        unpack_require(unpacker, components->first[count] == vertices);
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
    unpack_turns(unpacker, reduced);
    unpack_trees(unpacker, reduced);
}

void reduced_destroy(Reduced *reduced) {
    for (int c = 0; reduced->part && c < reduced->components.count; c++)
        part_drop_sparse(&reduced->part[c]);
    free(reduced->origin);
    free(reduced->step);
    components_destroy(&reduced->components);
    partition_destroy(&reduced->partition);
    free(reduced->part);
    free(reduced->best);
    free(reduced->image);
    free(reduced->lifted);
}
