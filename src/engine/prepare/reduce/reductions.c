#include "engine/prepare/reduce/reductions.h"

#include "base/memory.h"

enum {
    LOW_DEGREE = 2,
    CHEAP_FOLD = 64,      /* the two neighbours' degrees together; dearer folds wait their turn */
    TRANSFER_DEGREE = 16, /* larger neighbourhoods are not tested for being a clique */
    WORK_PER_ENTRY = 64,
    WORK_FIXED = 1 << 26,
};

enum { STACKED = 1, IN_RING = 2, LIGHTENED = 4, TOUCHED = 8 };

void reducer_touch(Reducer *reducer, int v) {
    uint8_t *flags = &reducer->flags[v];
    if (!(*flags & IN_RING))
        reducer->ring[reducer->ring_tail++ % (size_t)reducer->graph.vertices] = v;
    *flags |= IN_RING | TOUCHED;
    if (reducer->graph.vertex[v].degree > LOW_DEGREE || *flags & STACKED) return;
    reducer->stack[reducer->stacked++] = v;
    *flags |= STACKED;
}

bool reducer_was_touched(Reducer *reducer, int v) {
    bool touched = reducer->flags[v] & TOUCHED;
    reducer->flags[v] &= ~TOUCHED;
    return touched;
}

static void touch_neighbours(Reducer *reducer, int v) {
    const ShrinkingVertex *vertex = &reducer->graph.vertex[v];
    for (int i = 0; i < vertex->size; i++) reducer_touch(reducer, vertex->list[i]);
}

bool reducer_create_settled(Reducer *reducer, const Graph *graph, Effort *effort) {
    size_t vertices = (size_t)graph->vertices;
    *reducer =
        (Reducer){.carried = NEW(bool, vertices),
                  .stack = NEW(int, vertices),
                  .ring = NEW(int, vertices),
                  .flags = NEW(uint8_t, vertices),
                  .work_limit = effort->spent + WORK_FIXED + WORK_PER_ENTRY * graph_size(graph)};
    return shrinking_create(&reducer->graph, graph, effort) && reducer->carried && reducer->stack &&
           reducer->ring && reducer->flags;
}

bool reducer_create(Reducer *reducer, const Graph *graph, Effort *effort) {
    if (!reducer_create_settled(reducer, graph, effort)) return false;
    for (int v = 0; v < graph->vertices; v++) reducer_touch(reducer, v);
    return true;
}

void reducer_destroy(Reducer *reducer) {
    shrinking_destroy(&reducer->graph);
    free(reducer->carried);
    free(reducer->step);
    free(reducer->stack);
    free(reducer->ring);
    free(reducer->flags);
    *reducer = (Reducer){0};
}

void reducer_remember(Reducer *reducer, LiftStep step) {
    if (RESERVE(reducer->step, reducer->step_capacity, reducer->steps + 1))
        reducer->step[reducer->steps++] = step;
    else
        reducer->out_of_memory = true;
}

void reducer_discard(Reducer *reducer, int v) {
    shrinking_delete(&reducer->graph, v);
    reducer->carried[v] = false;
    touch_neighbours(reducer, v);
}

/* A vertex at least as heavy as all its neighbours together can replace them in any set. */
static bool try_take(Reducer *reducer, int v) {
    const ShrinkingVertex *all = reducer->graph.vertex, *vertex = &all[v];
    Weight around = 0;
    for (int i = 0; i < vertex->size; i++)
        if ((around += all[vertex->list[i]].weight) > vertex->weight) return false;
    proof_take(reducer->proof, reducer_origin(reducer, v));
    reducer_remember(reducer, (LiftStep){LIFT_TAKE, v, v, v});
    reducer->offset += vertex->weight;
    reducer_discard(reducer, v);
    for (int i = 0; i < vertex->size; i++) reducer_discard(reducer, vertex->list[i]);
    return true;
}

/* v can replace either of its two neighbours, so a best set has v or both of them. The merged
 * vertex stands for both, and weighs what they gain over v. */
static bool try_fold(Reducer *reducer, int v, bool thorough) {
    ShrinkingVertex *all = reducer->graph.vertex;
    if (all[v].degree != 2) return false;
    int a = all[v].list[0], b = all[v].list[1];
    if (MAX(all[a].weight, all[b].weight) > all[v].weight ||
        (!thorough && all[a].degree > CHEAP_FOLD - all[b].degree) ||
        shrinking_adjacent(&reducer->graph, a, b))
        return false;
    if (!shrinking_merge(&reducer->graph, v)) return reducer->out_of_memory = true;
    proof_fold(reducer->proof, reducer_origin(reducer, v));
    reducer_remember(reducer, (LiftStep){LIFT_FOLD, v, a, b});
    reducer->offset += all[v].weight;
    all[v].weight = all[a].weight + all[b].weight - all[v].weight;
    reducer->carried[v] = reducer->carried[a] && reducer->carried[b];
    reducer->carried[a] = reducer->carried[b] = false;
    reducer_touch(reducer, v);
    touch_neighbours(reducer, v);
    return true;
}

/* u can replace a neighbour that is no heavier and clashes with all that u clashes with. */
static bool try_domination(Reducer *reducer, int u) {
    Shrinking *graph = &reducer->graph;
    const ShrinkingVertex *vertex = &graph->vertex[u];
    /* The shortest list among the neighbours stays in the cache and rules most of them out. */
    int narrowest = vertex->list[0];
    for (int i = 1; i < vertex->size; i++)
        if (graph->vertex[vertex->list[i]].size < graph->vertex[narrowest].size)
            narrowest = vertex->list[i];
    bool found = false;
    for (int i = 0; i < vertex->size && !effort_expired(graph->effort, 1); i++) {
        int v = vertex->list[i];
        if (v != narrowest && shrinking_has(graph, narrowest) &&
            !shrinking_adjacent(graph, narrowest, v))
            continue;
        if (graph->vertex[v].weight > vertex->weight || !shrinking_contained(graph, u, v)) continue;
        proof_dominated(reducer->proof, reducer_origin(reducer, v), reducer_origin(reducer, u));
        reducer->carried[u] |= reducer->carried[v];
        reducer_discard(reducer, v);
        found = true;
    }
    return found;
}

/* If the neighbours of v form a clique, a best set has exactly one of them or v. So v's weight can
 * be counted at once and taken off each of them; domination has dealt with those no heavier. */
static void try_transfer(Reducer *reducer, int v) {
    ShrinkingVertex *all = reducer->graph.vertex, *vertex = &all[v];
    if (vertex->size > TRANSFER_DEGREE) return;
    for (int i = 0; i < vertex->size; i++) {
        if (all[vertex->list[i]].weight <= vertex->weight) return;
        for (int j = 0; j < i; j++)
            if (!shrinking_adjacent(&reducer->graph, vertex->list[i], vertex->list[j])) return;
    }
    proof_transfer(reducer->proof, reducer_origin(reducer, v));
    for (int i = 0; i < vertex->size; i++) {
        int u = vertex->list[i];
        all[u].weight -= vertex->weight;
        reducer->flags[u] |= LIGHTENED;
        reducer_remember(reducer, (LiftStep){LIFT_YIELD, v, u, u});
    }
    reducer_remember(reducer, (LiftStep){LIFT_TAKE, v, v, v});
    reducer->offset += vertex->weight;
    reducer_discard(reducer, v);
}

static void examine(Reducer *reducer, int v, bool thorough) {
    if (!shrinking_has(&reducer->graph, v)) return;
    shrinking_tidy(&reducer->graph, v);
    /* Waiting until here tells a hub's neighbours once for many changes of its weight. */
    if (thorough && reducer->flags[v] & LIGHTENED) {
        reducer->flags[v] &= ~LIGHTENED;
        touch_neighbours(reducer, v);
    }
    if (!try_take(reducer, v) && !try_fold(reducer, v, thorough) && !try_domination(reducer, v))
        try_transfer(reducer, v);
}

bool reducer_run_low_degree(Reducer *reducer) {
    while (reducer->stacked && !reducer->out_of_memory &&
           !effort_expired(reducer->graph.effort, LOW_DEGREE * EFFORT_PER_MISS)) {
        int v = reducer->stack[--reducer->stacked];
        reducer->flags[v] &= ~STACKED;
        if (reducer->graph.vertex[v].degree <= LOW_DEGREE) examine(reducer, v, false);
    }
    return !reducer->out_of_memory;
}

bool reducer_within_budget(Reducer *reducer) {
    Effort *effort = reducer->graph.effort;
    return !effort_stopped(effort, 1) && effort->spent < reducer->work_limit;
}

bool reducer_run(Reducer *reducer) {
    while (reducer_run_low_degree(reducer) && reducer->ring_head < reducer->ring_tail &&
           reducer_within_budget(reducer)) {
        int v = reducer->ring[reducer->ring_head++ % (size_t)reducer->graph.vertices];
        reducer->flags[v] &= ~IN_RING;
        examine(reducer, v, true);
    }
    return !reducer->out_of_memory;
}

void reducer_lift(const Reducer *reducer, bool *set) {
    lift_by_steps(reducer->step, reducer->steps, set);
}

void lift_by_steps(const LiftStep *steps, size_t count, bool *set) {
    int heir = -1; /* of the struction in hand, once it is known */
    for (size_t i = count; i-- > 0;) {
        LiftStep step = steps[i];
        switch (step.kind) {
        case LIFT_TAKE:
            set[step.v] = true;
            break;
        case LIFT_YIELD:
            if (set[step.a]) set[step.v] = false;
            break;
        case LIFT_FOLD:
            set[step.a] = set[step.b] = set[step.v];
            set[step.v] = !set[step.v];
            break;
        case LIFT_HEIR:
            if (heir < 0 && set[step.a]) set[heir = step.a] = false;
            set[step.v] |= heir == step.a;
            break;
        case LIFT_CENTRE:
            set[step.v] |= heir < 0;
            heir = -1;
            break;
        }
    }
}
