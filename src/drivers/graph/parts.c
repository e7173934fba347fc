/* Each component gets a first turn, smallest first. One that is far from solved is postponed while
 * others are open, and later turns go where they promise most for their work. A turn belongs to the
 * search or, on a sparse component, to the sparse methods; one that stalls gives the other the
 * next. */
#include "drivers/graph/parts.h"

#include <math.h>

#include "base/memory.h"
#include "drivers/graph/branching_share.h"
#include "drivers/graph/sparse_turn.h"
#include "drivers/graph/twins.h"

/* In units of work. Under a time limit, a first turn takes about this share of it at most. */
static const double FIRST_PATIENCE = 1e9, MIN_PATIENCE = 2e7, FIRST_TURN_SHARE = 0.05;
static const double PAIR_PATIENCE = 200; /* for each pair of vertices, in a sparse component */
static const double RIVAL_SHARE = 0.06;  /* of the work that the branching looks to need */
static const uint64_t MAX_PATIENCE = (uint64_t)1 << 60;
static const double GAP_PROMISE = 1.0 / 16; /* of its gap, a component may gain in any case */
enum {
    PATIENCE_RATIO = 3,
    MIN_TWIN_VERTICES = 40, /* a smaller component is as soon searched as matched */
};

/* The search keeps a turn if it can end within many such, which must not be much later than the
 * branching would. */
static uint64_t search_patience(const PartDriver *driver) {
    const Part *part = driver->part;
    if (!branching_has_hope(driver)) return part->patience;
    return MIN(part->patience,
               (uint64_t)fmax(RIVAL_SHARE * part->branching.whole_work, MIN_PATIENCE));
}

/* Leaves `found` without its vertices. */
static bool search(PartDriver *driver, Problem *problem, Posing *posing, Answer *found) {
    Solver *solver = driver->run->solver;
    const Reduced *state = driver->state;
    *found = (Answer){NEW(int, problem->vertices), .weight = driver->own_lower};
    bool ok = found->vertices || FAIL_MEMORY(solver->error);
    for (int v = 0; ok && v < problem->vertices; v++) {
        problem->origin[v] = part_instance_vertex(state, driver->first + v);
        found->upper += problem->weight[v];
        if (state->best[driver->first + v]) found->vertices[found->count++] = v;
    }
    Goal goal = part_goal(driver);
    if (driver->part->next != TURN_ONLY_SEARCH) goal.patience = search_patience(driver);
    ok = ok && solve_in_lemma(solver, problem, posing, &goal, found);
    if (ok) part_hear(driver, found);
    free(found->vertices);
    return ok;
}

/* Without the memory for a matrix, the component keeps what it has. */
static bool search_turn(PartDriver *driver) {
    Solver *solver = driver->run->solver;
    Part *part = driver->part;
    Problem problem;
    if (!graph_range_problem(&driver->state->components.graph, driver->first, driver->end, &problem,
                             solver->error)) {
        if (!solver->resuming) part_give_up(driver);
        return !solver->resuming;
    }
    Posing posing = {{part_pack_position, driver}, .prepare = true};
    Answer found;
    bool ok = search(driver, &problem, &posing, &found);
    problem_destroy(&problem);
    if (!ok) return false;
    if (part->next == TURN_SEARCH) part->next = TURN_SPARSE;
    if (part->sparse && found.upper < part->upper && !branching_has_hope(driver))
        part_drop_sparse(part);
    part_use_lemma(driver, posing.lemma, found.upper, !found.postponed);
    return true;
}

static uint64_t first_patience(const PartDriver *driver) {
    const GraphRun *run = driver->run;
    double limit = run->solver->options->time_limit, size = driver->end - driver->first;
    double patience = FIRST_PATIENCE;
    if (limit > 0) patience = fmin(patience, 1e9 * FIRST_TURN_SHARE * limit);
    if (run->patience) patience = fmin(patience, (double)run->patience);
    if (driver->part->next == TURN_SPARSE) patience = fmin(patience, PAIR_PATIENCE * size * size);
    return (uint64_t)fmax(patience, MIN_PATIENCE);
}

/* A round of turns at one patience ends with the search's, if that has one. */
static bool give_turn(PartDriver *driver) {
    Part *part = driver->part;
    Weight gap = part_gap(driver);
    bool sparse = part->next == TURN_SPARSE && !driver->run->solver->resuming;
    if (!(sparse ? sparse_turn(driver) : search_turn(driver))) return false;
    part->gain = gap - part_gap(driver);
    if (sparse && part->next != TURN_SPARSE) return true;
    part->patience = MIN(PATIENCE_RATIO * part->patience, MAX_PATIENCE);
    if (!part->settled && driver->run->patience && part->patience > driver->run->patience)
        part_settle(driver);
    return true;
}

static bool worth_a_turn(PartDriver *driver) {
    const Reduced *state = driver->state;
    const Goal *goal = driver->run->goal;
    return driver->run->solver->resuming ||
           !(driver->own_lower == driver->own_upper || state->lower >= goal->enough ||
             state->upper <= MAX(state->floor, tolerance_limit(&goal->tolerance, state->lower)) ||
             graph_run_over(driver->run));
}

static bool attend(PartDriver *driver, int component) {
    part_enter(driver, component);
    Part *part = driver->part;
    if (!worth_a_turn(driver)) {
        part_settle(driver);
        return true;
    }
    if (part->patience) return give_turn(driver);
    if (driver->end - driver->first >= MIN_TWIN_VERTICES) {
        if (!twins_gather(driver->state, component, driver->run->solver)) return false;
        part_enter(driver, component);
    }
    part->next = sparse_first_turn(driver);
    part->patience = first_patience(driver);
    return give_turn(driver);
}

/* ---- The order of turns */

static bool is_open(const Part *part) { return part->copies && !part->settled; }

/* What a turn has gained, the next may gain again. -1 if all are settled. */
static int most_promising(PartDriver *driver) {
    int best = -1;
    double most = -1;
    for (int c = 0; c < driver->state->components.count; c++) {
        if (!is_open(&driver->state->part[c])) continue;
        part_enter(driver, c);
        double gap = (double)part_gap(driver), gain = fmin((double)driver->part->gain, gap);
        double promise = (gain + GAP_PROMISE * gap) / (double)driver->part->patience;
        if (promise <= most) continue;
        most = promise;
        best = c;
    }
    return best;
}

bool parts_settle(GraphRun *run, Reduced *state, NestedSolve *solve_nested) {
    PartDriver driver = {run, state, solve_nested, clock_seconds(),
                         .settled_gap = state->upper - state->lower};
    for (int c = 0; c < state->components.count; c++) {
        part_enter(&driver, c);
        driver.settled_gap -= part_gap(&driver);
    }
    bool ok = true;
    for (int c = 0; ok && c < state->components.count; c++)
        if (run->solver->resuming || (is_open(&state->part[c]) && !state->part[c].patience))
            ok = attend(&driver, c);
    for (int c; ok && (c = most_promising(&driver)) >= 0;) ok = attend(&driver, c);
    free(driver.place);
    if (ok) reduced_offer_best(state, run->graph, run->answer);
    return ok;
}
