/* A search on its own, with no heuristic to help it, for tests of the tree and the bounds. */
#ifndef COCLIQUE_TESTS_SUPPORT_SEARCHING_H
#define COCLIQUE_TESTS_SUPPORT_SEARCHING_H

#include <criterion/criterion.h>

#include "base/memory.h"
#include "engine/search/search.h"
#include "support/oracle.h"

static inline Strategy make_strategy(const Problem *problem, BoundFactory *bound,
                                     coclique_kernel kernel, bool symmetry) {
    Strategy strategy = {.problem = problem,
                         .create_bound = bound,
                         .kernel = kernel,
                         .use_symmetry = symmetry,
                         .use_components = true};
    if (symmetry) cr_assert(group_list(&strategy.listed, problem, NULL));
    return strategy;
}

/* With the root in its frontier. */
static inline Search make_search(const Strategy *strategy, int threads) {
    const Problem *problem = strategy->problem;
    Search search = {.strategy = strategy,
                     .threads = threads,
                     .enough = INT64_MAX,
                     .incumbent = {.vertices = NEW(int, problem->vertices)}};
    Subproblem root = {.obligation = ROOT_OBLIGATION};
    for (int v = 0; v < problem->vertices; v++) root.bound += problem->weight[v];
    cr_assert(search.incumbent.vertices && frontier_add(&search.frontier, &root));
    return search;
}

static inline void free_search(Search *search) {
    free(search->incumbent.vertices);
    frontier_destroy(&search->frontier);
}

/* Runs it to the end, checks the set, and returns its weight. */
static inline Weight finish_search(Search *search) {
    const Incumbent *best = &search->incumbent;
    search->work_limit = 0;
    cr_assert(search_run(search, NULL));
    cr_assert_eq(search->frontier.count, 0);
    cr_assert_eq(checked_weight(search->strategy->problem, best->vertices, best->count),
                 best->weight);
    return best->weight;
}

static inline Weight search_optimum(const Strategy *strategy, int threads) {
    Search search = make_search(strategy, threads);
    Weight optimum = finish_search(&search);
    free_search(&search);
    return optimum;
}

#endif
