#include "drivers/graph/branching_share.h"

#include <math.h>

#include "base/memory.h"

/* A round has a share of the work so far, within limits. */
enum { ROUND_DIVISOR = 2 };
static const uint64_t LEAST_ROUND = 2000000, MAX_ROUND = 500000000;

/* Its work is to the others' as so many times theirs is to all that it looks to need, within
 * limits. */
static const double EAGERNESS = 32, LEAST_SHARE = 1.0 / 24, MODEST_SHARE = 0.25, MAX_SHARE = 8;

/* It begins when the others have had this much work for each vertex and each end of an edge. */
enum { FIRST_WORK = 3000 };

/* It has hope with so much work in all, and so much for each second of a time limit that ends the
 * run for good. */
static const double HOPEFUL_WORK = 1e11, HOPEFUL_RATE = 3e8;

typedef struct {
    PartDriver *driver;
    Graph graph;
    bool *set;
    int *list;
} Share;

static void report(const Share *share, const BranchingRound *round) {
    Solver *solver = share->driver->run->solver;
    Answer found = {share->list, .weight = round->weight, .upper = share->driver->own_upper};
    for (int v = 0; v < share->graph.vertices; v++)
        if (share->set[v]) found.vertices[found.count++] = v;
    solver->nodes += round->nodes;
    if (solver->monitor) solver->monitor->progress.nodes = solver->nodes;
    part_hear(share->driver, &found);
}

/* Returns whether the component is still open. */
static bool take_round(const Share *share) {
    PartDriver *driver = share->driver;
    Solver *solver = driver->run->solver;
    Branching *branching = &driver->part->branching;
    Goal goal = part_goal(driver);
    for (int v = 0; v < share->graph.vertices; v++)
        share->list[v] = part_instance_vertex(driver->state, driver->first + v);
    uint64_t work =
        (branching->work - branching->earlier_work) / ROUND_DIVISOR / (uint64_t)solver->threads;
    BranchingRound round = {.graph = &share->graph,
                            .names = share->list,
                            .floor = goal_limit(&goal, driver->own_lower),
                            .work = MIN(MAX(work, LEAST_ROUND), MAX_ROUND),
                            .threads = solver->threads,
                            .pin = !solver->options->no_pin,
                            .monitor = solver->monitor,
                            .proof = solver->proof,
                            .set = share->set};
    branching_advance(branching, &round);
    report(share, &round);
    if (round.done)
        part_use_lemma(driver, round.lemma, round.upper, true);
    else
        part_pause(driver);
    return !round.done && driver->own_lower < goal.enough &&
           goal_limit(&goal, driver->own_lower) < driver->part->upper;
}

static bool is_owed(const PartDriver *driver, bool modest) {
    const Branching *branching = &driver->part->branching;
    double others = (double)driver->part->sparse->work;
    double share = fmin(EAGERNESS * (others + (double)branching->earlier_work) /
                            fmax(branching->whole_work, 1),
                        modest ? MODEST_SHARE : MAX_SHARE);
    return !branching->given_up && !graph_run_over(driver->run) &&
           (double)(branching->work - branching->earlier_work) < fmax(share, LEAST_SHARE) * others;
}

void branching_catch_up(PartDriver *driver, bool modest, double work) {
    const Delegate *delegate = driver->run->solver->delegate;
    const Sparse *sparse = driver->part->sparse;
    const Branching *branching = &driver->part->branching;
    double end = (double)branching->work + work;
    int size = sparse->graph.vertices;
    if (sparse->work < FIRST_WORK * graph_size(&sparse->graph) || !is_owed(driver, modest) ||
        (delegate && !delegate->pause))
        return;
    Share share = {driver, .set = NEW(bool, size), .list = NEW(int, size)};
    if (graph_range(&driver->state->components.graph, driver->first, driver->end, &share.graph) &&
        share.list && share.set)
        while (take_round(&share) && is_owed(driver, modest) && (double)branching->work < end)
            continue;
    graph_destroy(&share.graph);
    free(share.list);
    free(share.set);
}

bool branching_has_hope(const PartDriver *driver) {
    const Branching *branching = &driver->part->branching;
    const coclique_options *options = driver->run->solver->options;
    double limit = options->checkpoint ? 0 : options->time_limit;
    return branching->work &&
           branching->whole_work < fmin(HOPEFUL_WORK, limit > 0 ? HOPEFUL_RATE * limit : INFINITY);
}
