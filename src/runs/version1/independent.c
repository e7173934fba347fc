/* Independent sets: reduce, bound every component greedily, then search them one by one for as long
 * as the question is open. A component that was not searched is logged as its greedy cliques. */
#include "runs/version1/independent.h"

#include "base/memory.h"
#include "runs/version1/reduce/greedy.h"
#include "runs/version1/reduce/reductions.h"

/* Lifting takes a pass over the graph, so while searching it gets only this much time. */
static const double LIFT_SECONDS = 0.05, LIFT_SHARE = 0.1;

typedef struct {
    GraphRun *run;
    const Graph *graph;
    Reducer reducer;
    Components components;
    Partition partition;
    bool *best;          /* the best set of each component */
    bool *lifted;        /* scratch, for the whole graph */
    Weight lower, upper; /* the offset plus the components' bounds */
    Weight floor;
    double started, lifting;

    /* The component being searched, and what it adds to `lower` and `upper`. */
    int first, end;
    Weight own_lower, own_upper;
} Driver;

/* Makes `lifted` the answer if it is better. */
static void offer_lifted(Driver *driver) {
    const Graph *graph = driver->graph;
    Answer *answer = driver->run->answer;
    Weight weight = 0;
    for (int v = 0; v < graph->vertices; v++) weight += driver->lifted[v] ? graph->weight[v] : 0;
    if (weight <= answer->weight) return;
    answer->weight = weight;
    answer->count = 0;
    for (int v = 0; v < graph->vertices; v++)
        if (driver->lifted[v])
            answer->vertices[answer->count++] = reducer_origin(&driver->reducer, v);
}

static void offer_best(Driver *driver) {
    if (driver->lower <= driver->run->answer->weight) return;
    memset(driver->lifted, 0, (size_t)driver->graph->vertices);
    for (int v = 0; v < driver->components.graph.vertices; v++)
        driver->lifted[driver->components.origin[v]] = driver->best[v];
    v1_reducer_lift(&driver->reducer, driver->lifted);
    offer_lifted(driver);
}

/* The clock decides only when the caller hears of a set; no problem posed depends on it. */
static void hear(void *context, const Answer *part) {
    Driver *driver = context;
    GraphRun *run = driver->run;
    if (part->weight > driver->own_lower) {
        memset(driver->best + driver->first, 0, (size_t)(driver->end - driver->first));
        for (int i = 0; i < part->count; i++)
            driver->best[driver->first + part->vertices[i]] = true;
        driver->lower += part->weight - driver->own_lower;
        driver->own_lower = part->weight;
    }
    if (part->upper < driver->own_upper) {
        driver->upper -= driver->own_upper - part->upper;
        driver->own_upper = part->upper;
    }
    monitor_bounds(run->solver->monitor, driver->lower, MAX(driver->upper, run->ceiling));
    double now = clock_seconds();
    if (!run->goal->report || driver->lifting > LIFT_SECONDS + LIFT_SHARE * (now - driver->started))
        return;
    offer_best(driver);
    v1_graph_run_publish(run, driver->upper);
    driver->lifting += clock_seconds() - now;
}

static int instance_vertex(const Driver *driver, int v) {
    return reducer_origin(&driver->reducer, driver->components.origin[v]);
}

/* Selects a component, and returns the weight of its best set. */
static Weight enter(Driver *driver, int component) {
    driver->first = driver->components.first[component];
    driver->end = driver->components.first[component + 1];
    driver->own_upper = driver->partition.bound[component];
    driver->own_lower = 0;
    for (int v = driver->first; v < driver->end; v++)
        driver->own_lower += driver->best[v] ? driver->components.graph.weight[v] : 0;
    return driver->own_lower;
}

/* Uses up the selected component's cliques. */
static void log_partition(Driver *driver) {
    int *member = driver->partition.member;
    for (int at = driver->first, start = at; at < driver->end; at++) {
        member[at] = instance_vertex(driver, member[at]);
        if (!driver->partition.last[at]) continue;
        proof_clique(driver->run->solver->proof, member + start, at + 1 - start);
        start = at + 1;
    }
}

/* The component has to make up for the best that the others could do, and need only add to what
 * they have. */
static Goal component_goal(Driver *driver) {
    Weight floor = driver->floor - (driver->upper - driver->own_upper);
    Weight enough = driver->run->goal->enough - (driver->lower - driver->own_lower);
    return (Goal){MAX(floor, 0), MIN(enough, driver->own_upper), hear, .context = driver};
}

/* Sets `logged` if the search has settled the component with a lemma. */
static bool search_component(Driver *driver, bool *logged) {
    Solver *solver = driver->run->solver;
    Problem problem;
    if (!graph_range_problem(&driver->components.graph, driver->first, driver->end, &problem,
                             solver->error))
        return false;
    Answer part = {NEW(int, problem.vertices), .weight = driver->own_lower};
    bool ok = part.vertices || FAIL_MEMORY(solver->error);
    for (int v = 0; ok && v < problem.vertices; v++) {
        problem.origin[v] = instance_vertex(driver, driver->first + v);
        part.upper += problem.weight[v];
        if (driver->best[driver->first + v]) part.vertices[part.count++] = v;
    }
    Goal goal = component_goal(driver);
    Weight greedy_upper = driver->own_upper, others = driver->upper - greedy_upper;
    ok = ok && replay_pose(driver->run->replay, &problem, false, &goal, &part);
    if (ok) {
        hear(driver, &part);
        driver->upper = others + MIN(part.upper, greedy_upper);
        *logged = part.upper < greedy_upper;
        if (*logged) proof_add_lemma(solver->proof);
    }
    free(part.vertices);
    problem_destroy(&problem);
    return ok;
}

static bool worth_searching(Driver *driver) {
    if (driver->own_lower == driver->own_upper || driver->upper <= driver->floor ||
        driver->lower >= driver->run->goal->enough || v1_graph_run_over(driver->run))
        return false;
    if (driver->end - driver->first <= MAX_PROBLEM_VERTICES) return true;
    monitor_warn(driver->run->solver->monitor,
                 "a component of %d vertices is left after the reductions, and the search holds at "
                 "most %d: it gets greedy bounds only",
                 driver->end - driver->first, MAX_PROBLEM_VERTICES);
    return false;
}

static bool settle_components(Driver *driver) {
    driver->floor = v1_graph_run_floor(driver->run);
    driver->started = clock_seconds();
    for (int c = 0; c < driver->components.count; c++) {
        enter(driver, c);
        bool logged = false;
        if (worth_searching(driver) && !search_component(driver, &logged)) return false;
        if (!logged) log_partition(driver);
    }
    offer_best(driver);
    return true;
}

/* Starts each component with the better of its greedy set and its share of the warm start. */
static bool bound_components(Driver *driver) {
    const Components *components = &driver->components;
    Effort *effort = &driver->run->effort;
    driver->best = NEW(bool, components->graph.vertices);
    if (!driver->best || !v1_greedy_partition(&driver->partition, components, effort) ||
        !v1_greedy_set(&components->graph, driver->run->replay->certified, effort, driver->best))
        return FAIL_MEMORY(driver->run->solver->error);
    const bool *carried = driver->reducer.carried;
    for (int c = 0; c < components->count; c++) {
        Weight greedy = enter(driver, c), warm = 0;
        for (int v = driver->first; v < driver->end; v++)
            warm += carried[components->origin[v]] ? components->graph.weight[v] : 0;
        for (int v = driver->first; warm > greedy && v < driver->end; v++)
            driver->best[v] = carried[components->origin[v]];
        driver->lower += MAX(warm, greedy);
        driver->upper += driver->own_upper;
    }
    offer_best(driver);
    v1_graph_run_publish(driver->run, driver->upper);
    return true;
}

/* With no time left even for components, each vertex counts as a clique of its own. */
static void settle_in_haste(Driver *driver) {
    const Reducer *reducer = &driver->reducer;
    BITSET_FOR_EACH (v, reducer->graph.alive, reducer->graph.words) {
        int vertex = reducer_origin(reducer, v);
        proof_clique(reducer->proof, &vertex, 1);
        driver->upper += reducer->graph.vertex[v].weight;
    }
    memcpy(driver->lifted, reducer->carried, (size_t)driver->graph->vertices);
    v1_reducer_lift(reducer, driver->lifted);
    v1_greedy_complete(driver->graph, driver->lifted);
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

static bool reduce(Driver *driver, const int *origin) {
    GraphRun *run = driver->run;
    Reducer *reducer = &driver->reducer;
    if (!v1_reducer_create(reducer, driver->graph, &run->effort)) return false;
    reducer->proof = run->solver->proof;
    reducer->origin = origin;
    carry_answer(reducer, run->answer);
    v1_graph_run_over(run);
    if (!(run->replay->certified ? v1_reducer_run(reducer) : v1_reducer_run_uncertified(reducer)))
        return false;
    driver->lower = driver->upper = reducer->offset;
    return v1_components_find(&driver->components, &reducer->graph);
}

bool v1_graph_run_independent(GraphRun *run, const Graph *conflicts, const int *origin) {
    Driver driver = {.run = run, .graph = conflicts, .lifted = NEW(bool, conflicts->vertices)};
    monitor_phase(run->solver->monitor, "reducing");
    bool ok = (driver.lifted && reduce(&driver, origin)) || FAIL_MEMORY(run->solver->error);
    if (ok && driver.components.complete) {
        v1_shrinking_destroy(&driver.reducer.graph);
        monitor_phase(run->solver->monitor, "bounding");
        ok = bound_components(&driver) && settle_components(&driver);
    } else if (ok) {
        settle_in_haste(&driver);
    }
    run->proved = MAX(run->ceiling, driver.upper);
    v1_reducer_destroy(&driver.reducer);
    v1_components_destroy(&driver.components);
    v1_partition_destroy(&driver.partition);
    free(driver.best);
    free(driver.lifted);
    return ok;
}
