/* Each component gets a first turn, smallest first. One that is far from solved is postponed while
 * others are open, and later turns go where they promise most for their work. A component is
 * settled by its best lemma or, failing that, by its greedy cliques. */
#include "drivers/graph/parts.h"

#include <math.h>

#include "base/memory.h"
#include "drivers/graph/twins.h"

/* Lifting takes a pass over the graph, so while searching it gets only this much time. */
static const double LIFT_SECONDS = 0.05, LIFT_SHARE = 0.1;

/* In units of work. Under a time limit, a first turn takes about this share of it at most. */
static const double FIRST_PATIENCE = 1e9, MIN_PATIENCE = 2e7, FIRST_TURN_SHARE = 0.05;
static const uint64_t MAX_PATIENCE = (uint64_t)1 << 60;
static const double GAP_PROMISE = 1.0 / 16; /* of its gap, a component may gain in any case */
enum {
    PATIENCE_RATIO = 3,
    MIN_TWIN_VERTICES = 40, /* a smaller component is as soon searched as matched */
};

typedef struct {
    GraphRun *run;
    Reduced *state;
    double started, lifting;
    Weight settled_gap; /* what the settled components leave between the bounds */

    /* The component in hand, and what each of its copies adds to `lower` and `upper`. */
    Part *part;
    int first, end;
    Weight own_lower, own_upper;
} Driver;

static void enter(Driver *driver, int component) {
    Reduced *state = driver->state;
    state->current = component;
    driver->part = &state->part[component];
    driver->first = reduced_first(state, component);
    driver->end = reduced_first(state, component + 1);
    driver->own_lower = reduced_weight(state, component);
    driver->own_upper = driver->part->upper;
}

static Weight own_gap(const Driver *driver) {
    return driver->part->copies * (driver->own_upper - driver->own_lower);
}

static void set_own_upper(Driver *driver, Weight upper) {
    driver->state->upper += driver->part->copies * (upper - driver->own_upper);
    driver->own_upper = upper;
}

/* The clock decides only when the caller hears of a set; no problem posed depends on it. */
static void hear(void *context, const Answer *found) {
    Driver *driver = context;
    GraphRun *run = driver->run;
    Reduced *state = driver->state;
    if (found->weight > driver->own_lower) {
        memset(state->best + driver->first, 0, (size_t)(driver->end - driver->first));
        for (int i = 0; i < found->count; i++)
            state->best[driver->first + found->vertices[i]] = true;
        twins_follow(state, state->current);
        state->lower += driver->part->copies * (found->weight - driver->own_lower);
        driver->own_lower = found->weight;
    }
    set_own_upper(driver, MIN(driver->own_upper, found->upper));
    monitor_bounds(run->solver->monitor, state->lower, MAX(state->upper, run->ceiling));
    double now = clock_seconds();
    if (!run->goal->report || driver->lifting > LIFT_SECONDS + LIFT_SHARE * (now - driver->started))
        return;
    reduced_offer_best(state, run->graph, run->answer);
    graph_run_publish(run, state->upper);
    driver->lifting += clock_seconds() - now;
}

/* ---- The certificate */

static int instance_vertex(const Reduced *state, int v) {
    return reduced_origin(state, state->components.origin[v]);
}

/* Of the vertex that stands for the leader's v. */
static int copy_vertex(const Driver *driver, int copy, int v) {
    const Reduced *state = driver->state;
    if (copy != state->current) v = state->image[reduced_first(state, copy) + v - driver->first];
    return instance_vertex(state, v);
}

/* The copy's own partition is of no more use, and makes room for the lists. */
static void log_copy(Driver *driver, int copy) {
    Reduced *state = driver->state;
    Proof *proof = driver->run->solver->proof;
    int size = driver->end - driver->first, lemma = driver->part->lemma;
    int *list = state->partition.member + reduced_first(state, copy);
    const int *member = state->partition.member + driver->first;
    for (int i = 0, start = 0; i < size; i++) {
        list[i] = copy_vertex(driver, copy, lemma == NO_LEMMA ? member[i] : driver->first + i);
        if (lemma != NO_LEMMA || !state->partition.last[driver->first + i]) continue;
        proof_clique(proof, list + start, i + 1 - start);
        start = i + 1;
    }
    if (lemma != NO_LEMMA) proof_add_copy(proof, lemma, list, size);
}

/* With `logged`, the certificate has dealt with it already. */
static void settle(Driver *driver, bool logged) {
    Reduced *state = driver->state;
    for (int twin = driver->part->next_twin; twin; twin = state->part[twin].next_twin) {
        log_copy(driver, twin);
        state->part[twin].settled = true;
    }
    if (!logged) log_copy(driver, state->current);
    driver->part->settled = true;
    driver->settled_gap += own_gap(driver);
}

/* ---- One turn */

/* The component has to make up for the best that the others could do, and need only add to what
 * they have. */
static Goal component_goal(Driver *driver) {
    const Reduced *state = driver->state;
    const Goal *whole = driver->run->goal;
    int copies = driver->part->copies;
    Weight lower = state->lower - copies * driver->own_lower;
    Weight upper = state->upper - copies * driver->own_upper;
    bool alone = upper - lower == driver->settled_gap;
    return (Goal){.floor = MAX(state->floor - upper, 0) / copies,
                  .enough = MIN((whole->enough - lower - 1) / copies + 1, driver->own_upper),
                  .report = hear,
                  .context = driver,
                  .tolerance = {whole->tolerance.gap, copies, lower, upper},
                  .descend = whole->descend || !alone,
                  .patience = alone ? 0 : driver->part->patience};
}

/* The component in hand counts with the bound that it had when it was posed. */
static void pack_position(const void *context, Packer *packer) {
    const Driver *driver = context;
    Reduced state = *driver->state;
    state.upper += driver->part->copies * (driver->part->upper - driver->own_upper);
    graph_run_pack(driver->run, POSITION_COMPONENTS, packer);
    pack_reduced(packer, &state);
}

/* Leaves `found` without its vertices. */
static bool search(Driver *driver, Posing *posing, Answer *found) {
    Solver *solver = driver->run->solver;
    const Reduced *state = driver->state;
    Problem problem;
    if (!graph_range_problem(&state->components.graph, driver->first, driver->end, &problem,
                             solver->error))
        return false;
    *found = (Answer){NEW(int, problem.vertices), .weight = driver->own_lower};
    bool ok = found->vertices || FAIL_MEMORY(solver->error);
    for (int v = 0; ok && v < problem.vertices; v++) {
        problem.origin[v] = instance_vertex(state, driver->first + v);
        found->upper += problem.weight[v];
        if (state->best[driver->first + v]) found->vertices[found->count++] = v;
    }
    Goal goal = component_goal(driver);
    ok = ok && solve_in_lemma(solver, &problem, posing, &goal, found);
    if (ok) hear(driver, found);
    free(found->vertices);
    problem_destroy(&problem);
    return ok;
}

static uint64_t first_patience(const Solver *solver) {
    double limit = solver->options->time_limit > 0 ? solver->options->time_limit : INFINITY;
    return (uint64_t)fmax(fmin(FIRST_PATIENCE, 1e9 * FIRST_TURN_SHARE * limit), MIN_PATIENCE);
}

static bool give_turn(Driver *driver) {
    Solver *solver = driver->run->solver;
    Part *part = driver->part;
    if (!part->patience) part->patience = first_patience(solver);
    Posing posing = {{pack_position, driver}, .prepare = true};
    Answer found;
    Weight gap = own_gap(driver);
    if (!search(driver, &posing, &found)) return false;
    bool better = found.upper < part->upper;
    part->upper = MIN(part->upper, found.upper);
    set_own_upper(driver, part->upper);
    part->gain = gap - own_gap(driver);
    part->patience = MIN(PATIENCE_RATIO * part->patience, MAX_PATIENCE);
    bool used_up = better && !found.postponed && part->copies == 1;
    if (used_up) {
        proof_add_lemma(solver->proof);
    } else if (better) {
        proof_keep_lemma(solver->proof);
        part->lemma = posing.lemma;
    }
    if (!found.postponed) settle(driver, used_up);
    return true;
}

static bool worth_searching(Driver *driver) {
    const Reduced *state = driver->state;
    const Goal *goal = driver->run->goal;
    if (driver->run->solver->resuming) return true;
    if (driver->own_lower == driver->own_upper || state->lower >= goal->enough ||
        state->upper <= MAX(state->floor, tolerance_limit(&goal->tolerance, state->lower)) ||
        graph_run_over(driver->run))
        return false;
    if (driver->end - driver->first <= MAX_PROBLEM_VERTICES) return true;
    monitor_warn(driver->run->solver->monitor,
                 "a component of %d vertices is left after the reductions, and the search holds at "
                 "most %d: it gets greedy bounds only",
                 driver->end - driver->first, MAX_PROBLEM_VERTICES);
    return false;
}

static bool attend(Driver *driver, int component) {
    enter(driver, component);
    if (!worth_searching(driver)) {
        settle(driver, false);
        return true;
    }
    if (!driver->part->patience && driver->end - driver->first >= MIN_TWIN_VERTICES) {
        if (!twins_gather(driver->state, component, driver->run->solver)) return false;
        enter(driver, component);
    }
    return give_turn(driver);
}

/* ---- The order of turns */

static bool is_open(const Part *part) { return part->copies && !part->settled; }

/* What a turn has gained, the next may gain again. -1 if all are settled. */
static int most_promising(Driver *driver) {
    int best = -1;
    double most = -1;
    for (int c = 0; c < driver->state->components.count; c++) {
        if (!is_open(&driver->state->part[c])) continue;
        enter(driver, c);
        double gap = (double)own_gap(driver), gain = fmin((double)driver->part->gain, gap);
        double promise = (gain + GAP_PROMISE * gap) / (double)driver->part->patience;
        if (promise <= most) continue;
        most = promise;
        best = c;
    }
    return best;
}

bool parts_settle(GraphRun *run, Reduced *state) {
    Driver driver = {run, state, clock_seconds(), .settled_gap = state->upper - state->lower};
    for (int c = 0; c < state->components.count; c++) {
        enter(&driver, c);
        driver.settled_gap -= own_gap(&driver);
    }
    for (int c = 0; c < state->components.count; c++) {
        bool due = run->solver->resuming || (is_open(&state->part[c]) && !state->part[c].patience);
        if (due && !attend(&driver, c)) return false;
    }
    for (int c; (c = most_promising(&driver)) >= 0;)
        if (!attend(&driver, c)) return false;
    reduced_offer_best(state, run->graph, run->answer);
    return true;
}
