#include "engine/prepare/reduce/wide.h"

#include "base/memory.h"
#include "engine/prepare/reduce/critical.h"
#include "engine/prepare/reduce/struction.h"
#include "engine/prepare/reduce/unconfined.h"

/* The first flow is not charged to the other rules, and may take this many times their budget. */
enum { FLOW_BUDGETS = 16 };

/* A small graph with unit weights gets structions only if one vertex in so many has one. */
enum { SMALL_GRAPH = 8192, STRUCTION_DIVISOR = 16 };

/* The arcs use up each neighbour's weight, and leave the members without neighbours. */
static void log_critical(const Reducer *reducer, const Flow *flow, const uint8_t *role) {
    const Shrinking *graph = &reducer->graph;
    BITSET_FOR_EACH (v, graph->alive, graph->words)
        for (int a = role[v] == NEIGHBOUR ? flow->receiver[v].arcs : 0; a; a = flow->arc[a].next) {
            int edge[] = {reducer_origin(reducer, v), reducer_origin(reducer, flow->arc[a].sender)};
            proof_drain(reducer->proof, flow->arc[a].amount, edge, 2);
        }
    BITSET_FOR_EACH (v, graph->alive, graph->words)
        if (flow->unsent[v]) proof_take(reducer->proof, reducer_origin(reducer, v));
}

static bool take_critical(Reducer *reducer, uint64_t work_limit) {
    Shrinking *graph = &reducer->graph;
    Flow flow;
    uint8_t *role = NEW(uint8_t, graph->vertices);
    bool ok = flow_find(&flow, graph, work_limit) && role &&
              (!flow.complete || critical_set(graph, &flow, role));
    if (ok && flow.complete && reducer->proof) log_critical(reducer, &flow, role);
    for (int v = 0; ok && v < graph->vertices; v++) {
        if (role[v] == MEMBER) {
            reducer_remember(reducer, (LiftStep){LIFT_TAKE, v, v, v});
            reducer->offset += graph->vertex[v].weight;
        }
        if (role[v]) reducer_discard(reducer, v);
    }
    flow_destroy(&flow);
    free(role);
    return ok;
}

static bool try_unconfined(Reducer *reducer, int v, Weight *scratch) {
    Supposition held;
    if (!is_unconfined(&reducer->graph, v, scratch, &held)) return false;
    for (int i = 0; i < held.size; i++) {
        held.member[i] = reducer_origin(reducer, held.member[i]);
        held.witness[i] = reducer_origin(reducer, held.witness[i]);
    }
    proof_unconfined(reducer->proof, held.member, held.witness, held.size);
    reducer_discard(reducer, v);
    return true;
}

static void log_struction(const Reducer *reducer, Struction plan) {
    for (int i = 0; i <= plan.degree; i++) plan.around[i] = reducer_origin(reducer, plan.around[i]);
    for (int c = 0; c < plan.count; c++) plan.heir[c] = reducer_origin(reducer, plan.heir[c]);
    proof_struction(reducer->proof, plan.around[plan.degree], plan.around, plan.degree, plan.heir,
                    plan.count);
}

static bool try_struction(Reducer *reducer, int v) {
    Struction plan;
    Shrinking *graph = &reducer->graph;
    if (!struction_plan(graph, v, &plan)) return false;
    Weight room = reducer->room;
    for (int i = 0; i < plan.degree; i++) room += graph->vertex[plan.around[i]].weight;
    for (int c = 0; c < plan.count; c++)
        if ((room -= plan.gain[c]) < 0) return false;
    reducer->room = room;
    log_struction(reducer, plan);
    reducer->offset += graph->vertex[v].weight;
    unsigned carried = 0;
    for (int i = 0; i <= plan.degree; i++) {
        const ShrinkingVertex *vertex = &graph->vertex[plan.around[i]];
        for (int k = 0; k < vertex->size; k++) reducer_touch(reducer, vertex->list[k]);
        carried |= (unsigned)reducer->carried[plan.around[i]] << i;
        reducer->carried[plan.around[i]] = false;
    }
    reducer_remember(reducer, (LiftStep){LIFT_CENTRE, v, v, v});
    for (int c = 0; c < plan.count; c++) {
        reducer->carried[plan.heir[c]] = plan.choice[c] == carried;
        for (unsigned rest = plan.choice[c]; rest; rest &= rest - 1)
            reducer_remember(
                reducer, (LiftStep){LIFT_HEIR, plan.around[__builtin_ctz(rest)], plan.heir[c], v});
    }
    reducer->out_of_memory |= !struction_apply(graph, &plan);
    return true;
}

/* Returns whether anything has changed. A change can free vertices far away. */
static bool sweep(Reducer *reducer, Weight *scratch, bool structions) {
    Shrinking *graph = &reducer->graph;
    bool changed = false;
    for (int v = 0; v < graph->vertices && !reducer->out_of_memory; v++) {
        if (!shrinking_has(graph, v)) continue;
        if (!reducer_within_budget(reducer)) break;
        if (!(structions ? try_struction(reducer, v) : try_unconfined(reducer, v, scratch)))
            continue;
        reducer_run_low_degree(reducer);
        changed = true;
    }
    return reducer_run(reducer) && changed;
}

static int count_left(const Reducer *reducer) {
    return bitset_count(reducer->graph.alive, reducer->graph.words);
}

/* They depend on the order of the vertices, so a few would cost the search more in lost symmetries
 * than they save. */
static bool structions_pay(Reducer *reducer) {
    Shrinking *graph = &reducer->graph;
    int left = count_left(reducer), fitting = 0;
    if (left > SMALL_GRAPH) return true;
    BITSET_FOR_EACH (v, graph->alive, graph->words) {
        Struction plan;
        if (graph->vertex[v].weight > 1) return true;
        fitting += struction_plan(graph, v, &plan);
    }
    return fitting * STRUCTION_DIVISOR >= left;
}

bool reducer_run_all(Reducer *reducer) {
    Effort *effort = reducer->graph.effort;
    uint64_t budget = reducer->work_limit - effort->spent;
    if (!reducer_run_low_degree(reducer)) return false;
    uint64_t before = effort->spent;
    bool ok = effort_stopped(effort, 0) || !count_left(reducer) ||
              take_critical(reducer, before + FLOW_BUDGETS * budget);
    reducer->work_limit += effort->spent - before;
    Weight *scratch = NEW(Weight, reducer->graph.vertices);
    int left = count_left(reducer); /* at the last flow */
    bool structions = left > SMALL_GRAPH;
    for (ok = ok && scratch && reducer_run(reducer); ok && reducer_within_budget(reducer);) {
        bool changed = sweep(reducer, scratch, false);
        structions = structions || (!changed && structions_pay(reducer));
        changed |= structions && sweep(reducer, scratch, true);
        ok = !reducer->out_of_memory;
        if (changed) continue;
        if (count_left(reducer) == left) break;
        ok = ok && take_critical(reducer, reducer->work_limit);
        left = count_left(reducer);
        ok = ok && reducer_run(reducer);
    }
    free(scratch);
    return ok;
}

bool reducer_run_near(Reducer *reducer) {
    Shrinking *graph = &reducer->graph;
    Weight *scratch = NEW(Weight, graph->vertices);
    for (bool changed = scratch && reducer_run(reducer); changed;) {
        changed = false;
        for (int v = 0; v < graph->vertices && !reducer->out_of_memory; v++) {
            if (!reducer_was_touched(reducer, v) || !shrinking_has(graph, v) ||
                !reducer_within_budget(reducer) ||
                !(try_unconfined(reducer, v, scratch) || try_struction(reducer, v)))
                continue;
            changed = reducer_run(reducer);
        }
    }
    free(scratch);
    return scratch && !reducer->out_of_memory;
}
