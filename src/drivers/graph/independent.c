/* Independent sets: reduce, bound every component greedily, then search them one by one for as long
 * as the question is open. A component that was not searched is logged as its greedy cliques. */
#include "drivers/graph/independent.h"

#include "base/memory.h"
#include "drivers/graph/reduced.h"

/* Lifting takes a pass over the graph, so while searching it gets only this much time. */
static const double LIFT_SECONDS = 0.05, LIFT_SHARE = 0.1;

typedef struct {
    GraphRun *run;
    Reduced state;
    bool *lifted; /* scratch, for the graph before the reductions */
    double started, lifting;

    /* The component being searched, and what it adds to `lower` and `upper`. */
    int first, end;
    Weight own_lower, own_upper;
} Driver;

/* Makes `lifted` the answer if it is better. */
static void offer_lifted(Driver *driver) {
    const Reduced *state = &driver->state;
    const Weight *weights = driver->run->graph->weight;
    Answer *answer = driver->run->answer;
    Weight weight = 0;
    for (int v = 0; v < state->vertices; v++)
        weight += driver->lifted[v] ? weights[reduced_origin(state, v)] : 0;
    if (weight <= answer->weight) return;
    answer->weight = weight;
    answer->count = 0;
    for (int v = 0; v < state->vertices; v++)
        if (driver->lifted[v]) answer->vertices[answer->count++] = reduced_origin(state, v);
}

static void offer_best(Driver *driver) {
    const Reduced *state = &driver->state;
    if (state->lower <= driver->run->answer->weight) return;
    memset(driver->lifted, 0, (size_t)state->vertices);
    for (int v = 0; v < state->components.graph.vertices; v++)
        driver->lifted[state->components.origin[v]] = state->best[v];
    lift_by_steps(state->step, state->steps, driver->lifted);
    offer_lifted(driver);
}

/* The clock decides only when the caller hears of a set; no problem posed depends on it. */
static void hear(void *context, const Answer *part) {
    Driver *driver = context;
    GraphRun *run = driver->run;
    if (part->weight > driver->own_lower) {
        memset(driver->state.best + driver->first, 0, (size_t)(driver->end - driver->first));
        for (int i = 0; i < part->count; i++)
            driver->state.best[driver->first + part->vertices[i]] = true;
        driver->state.lower += part->weight - driver->own_lower;
        driver->own_lower = part->weight;
    }
    if (part->upper < driver->own_upper) {
        driver->state.upper -= driver->own_upper - part->upper;
        driver->own_upper = part->upper;
    }
    monitor_bounds(run->solver->monitor, driver->state.lower,
                   MAX(driver->state.upper, run->ceiling));
    double now = clock_seconds();
    if (!run->goal->report || driver->lifting > LIFT_SECONDS + LIFT_SHARE * (now - driver->started))
        return;
    offer_best(driver);
    graph_run_publish(run, driver->state.upper);
    driver->lifting += clock_seconds() - now;
}

static int instance_vertex(const Driver *driver, int v) {
    return reduced_origin(&driver->state, driver->state.components.origin[v]);
}

/* Selects a component, and returns the weight of its best set. */
static Weight enter(Driver *driver, int component) {
    driver->first = driver->state.components.first[component];
    driver->end = driver->state.components.first[component + 1];
    driver->own_upper = driver->state.partition.bound[component];
    driver->own_lower = 0;
    for (int v = driver->first; v < driver->end; v++)
        driver->own_lower += driver->state.best[v] ? driver->state.components.graph.weight[v] : 0;
    return driver->own_lower;
}

/* Uses up the selected component's cliques. */
static void log_partition(Driver *driver) {
    int *member = driver->state.partition.member;
    for (int at = driver->first, start = at; at < driver->end; at++) {
        member[at] = instance_vertex(driver, member[at]);
        if (!driver->state.partition.last[at]) continue;
        proof_clique(driver->run->solver->proof, member + start, at + 1 - start);
        start = at + 1;
    }
}

/* The component has to make up for the best that the others could do, and need only add to what
 * they have. */
static Goal component_goal(Driver *driver) {
    Weight floor = driver->state.floor - (driver->state.upper - driver->own_upper);
    Weight enough = driver->run->goal->enough - (driver->state.lower - driver->own_lower);
    return (Goal){MAX(floor, 0), MIN(enough, driver->own_upper), hear, driver};
}

/* The component in hand counts with its greedy bound, as it did when it was posed. */
static void pack_position(const void *context, Packer *packer) {
    const Driver *driver = context;
    Reduced state = driver->state;
    state.upper += state.partition.bound[state.current] - driver->own_upper;
    graph_run_pack(driver->run, POSITION_COMPONENTS, packer);
    pack_reduced(packer, &state);
}

/* Sets `logged` if the search has settled the component with a lemma. */
static bool search_component(Driver *driver, bool *logged) {
    Solver *solver = driver->run->solver;
    Problem problem;
    if (!graph_range_problem(&driver->state.components.graph, driver->first, driver->end, &problem,
                             solver->error))
        return false;
    Answer part = {NEW(int, problem.vertices), 0, driver->own_lower, 0};
    bool ok = part.vertices || FAIL_MEMORY(solver->error);
    for (int v = 0; ok && v < problem.vertices; v++) {
        problem.origin[v] = instance_vertex(driver, driver->first + v);
        part.upper += problem.weight[v];
        if (driver->state.best[driver->first + v]) part.vertices[part.count++] = v;
    }
    Goal goal = component_goal(driver);
    Weight greedy_upper = driver->own_upper, others = driver->state.upper - greedy_upper;
    Posing posing = {{pack_position, driver}, .prepare = true};
    ok = ok && solve_in_lemma(solver, &problem, &posing, &goal, &part);
    if (ok) {
        hear(driver, &part);
        driver->state.upper = others + MIN(part.upper, greedy_upper);
        *logged = part.upper < greedy_upper;
        if (*logged) proof_add_lemma(solver->proof);
    }
    free(part.vertices);
    problem_destroy(&problem);
    return ok;
}

static bool worth_searching(Driver *driver) {
    if (driver->run->solver->resuming) return true;
    if (driver->own_lower == driver->own_upper || driver->state.upper <= driver->state.floor ||
        driver->state.lower >= driver->run->goal->enough || graph_run_over(driver->run))
        return false;
    if (driver->end - driver->first <= MAX_PROBLEM_VERTICES) return true;
    monitor_warn(driver->run->solver->monitor,
                 "a component of %d vertices is left after the reductions, and the search holds at "
                 "most %d: it gets greedy bounds only",
                 driver->end - driver->first, MAX_PROBLEM_VERTICES);
    return false;
}

static bool settle_components(Driver *driver) {
    driver->started = clock_seconds();
    for (int c = 0; c < driver->state.components.count; c++) {
        enter(driver, driver->state.current = c);
        bool logged = false;
        if (worth_searching(driver) && !search_component(driver, &logged)) return false;
        if (!logged) log_partition(driver);
    }
    offer_best(driver);
    return true;
}

/* Starts each component with the better of its greedy set and its share of the warm start. */
static bool bound_components(Driver *driver, const bool *carried) {
    const Components *components = &driver->state.components;
    Effort *effort = &driver->run->effort;
    driver->state.best = NEW(bool, components->graph.vertices);
    if (!driver->state.best || !greedy_partition(&driver->state.partition, components, effort) ||
        !greedy_set(&components->graph, driver->run->solver->proof != NULL, effort,
                    driver->state.best))
        return FAIL_MEMORY(driver->run->solver->error);
    for (int c = 0; c < components->count; c++) {
        Weight greedy = enter(driver, c), warm = 0;
        for (int v = driver->first; v < driver->end; v++)
            warm += carried[components->origin[v]] ? components->graph.weight[v] : 0;
        for (int v = driver->first; warm > greedy && v < driver->end; v++)
            driver->state.best[v] = carried[components->origin[v]];
        driver->state.lower += MAX(warm, greedy);
        driver->state.upper += driver->own_upper;
    }
    offer_best(driver);
    graph_run_publish(driver->run, driver->state.upper);
    driver->state.floor = graph_run_floor(driver->run);
    return true;
}

/* With no time left even for components, each vertex counts as a clique of its own. */
static void settle_in_haste(Driver *driver, const Reducer *reducer, const Graph *conflicts) {
    BITSET_FOR_EACH (v, reducer->graph.alive, reducer->graph.words) {
        int vertex = reducer_origin(reducer, v);
        proof_clique(reducer->proof, &vertex, 1);
        driver->state.upper += reducer->graph.vertex[v].weight;
    }
    memcpy(driver->lifted, reducer->carried, (size_t)conflicts->vertices);
    reducer_lift(reducer, driver->lifted);
    greedy_complete(conflicts, driver->lifted);
    offer_lifted(driver);
}

/* The part of the answer that lies in this graph is the warm start. */
static void carry_answer(Reducer *reducer, const Answer *answer) {
    for (int i = 0; i < answer->count; i++) {
        if (!reducer->origin) reducer->carried[answer->vertices[i]] = true;
        for (int v = 0; reducer->origin && v < reducer->graph.vertices; v++)
            if (reducer->origin[v] == answer->vertices[i]) reducer->carried[v] = true;
    }
}

static bool reduce(Driver *driver, Reducer *reducer, const Graph *conflicts) {
    GraphRun *run = driver->run;
    if (!reducer_create(reducer, conflicts, &run->effort)) return false;
    reducer->proof = run->solver->proof;
    reducer->origin = driver->state.origin;
    carry_answer(reducer, run->answer);
    graph_run_over(run);
    if (!(reducer->proof ? reducer_run(reducer) : reducer_run_uncertified(reducer))) return false;
    driver->state.lower = driver->state.upper = reducer->offset;
    return components_find(&driver->state.components, &reducer->graph);
}

/* Leaves the components with their greedy bounds or, in haste, none at all. */
static bool take_apart(Driver *driver, const Graph *conflicts) {
    Solver *solver = driver->run->solver;
    Reduced *state = &driver->state;
    Reducer reducer;
    monitor_phase(solver->monitor, "reducing");
    bool ok = reduce(driver, &reducer, conflicts) || FAIL_MEMORY(solver->error);
    if (ok && state->components.complete) {
        shrinking_destroy(&reducer.graph);
        state->step = reducer.step;
        state->steps = reducer.steps;
        reducer.step = NULL;
        monitor_phase(solver->monitor, "bounding");
        ok = bound_components(driver, reducer.carried);
    } else if (ok) {
        settle_in_haste(driver, &reducer, conflicts);
    }
    reducer_destroy(&reducer);
    return ok;
}

static bool finish(Driver *driver, bool ok) {
    ok = ok && (!driver->state.components.complete || settle_components(driver));
    driver->run->proved = MAX(driver->run->ceiling, driver->state.upper);
    reduced_destroy(&driver->state);
    free(driver->lifted);
    return ok;
}

bool graph_run_independent(GraphRun *run, const Graph *conflicts, int *origin) {
    Driver driver = {run,
                     {.vertices = conflicts->vertices, .origin = origin},
                     .lifted = NEW(bool, conflicts->vertices)};
    return finish(&driver, (driver.lifted || FAIL_MEMORY(run->solver->error)) &&
                               take_apart(&driver, conflicts));
}

bool graph_resume_independent(GraphRun *run, Unpacker *position) {
    Driver driver = {.run = run};
    unpack_reduced(position, &driver.state, run->graph->vertices);
    driver.lifted = NEW(bool, driver.state.vertices);
    position->out_of_memory |= !driver.lifted;
    return finish(&driver, unpacker_end(position, run->solver->error));
}
