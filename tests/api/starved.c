/* Allocations that fail in graphs large enough for the sparse methods and a real search. */
#include <criterion/criterion.h>

#include "allocations.h"
#include "support/certificates.h"
#include "support/random_graphs.h"
#include "support/sandbox.h"

TestSuite(starved, .init = sandbox_enter, .fini = sandbox_leave);

/* Returns how many of the runs were stopped. */
static int starve(int vertices, int degree, coclique_bound bound, int runs) {
    Random random = random_seeded((uint64_t)vertices);
    Edges edges = {0};
    edges_add_matchings(&edges, &random, vertices, degree);
    Graph graph;
    cr_assert(graph_create(&graph, vertices, edges.count, edges.ends, NULL, NULL));
    coclique_instance *instance = coclique_graph(vertices, edges.count, edges.ends, NULL, NULL);
    coclique_options options = COCLIQUE_OPTIONS_INIT;
    options.threads = 1;
    options.bound = bound;
    options.proof = "proof";
    long made = 0;
    int64_t optimum = 0;
    int stopped = 0;
    for (int run = 0; run <= runs; run++) {
        Error error = {0};
        allocations_fail(run ? random_below(&random, (int)made) : -1);
        coclique_result *result = coclique_solve(instance, &options, &error);
        made = run ? made : allocations_made();
        allocations_fail(-1);
        cr_assert(result || (run && error.code == COCLIQUE_ERROR_MEMORY), "%s", error.message);
        if (!result) continue;
        optimum = run ? optimum : result->value;
        Theorem theorem = verified_graph("proof", &graph, false);
        cr_assert(theorem.lower == result->lower_bound && theorem.upper == result->upper_bound);
        cr_assert(theorem.lower <= optimum && optimum <= theorem.upper);
        stopped += result->status == COCLIQUE_STOPPED;
        coclique_result_free(result);
    }
    coclique_instance_free(instance);
    graph_destroy(&graph);
    free(edges.ends);
    cr_assert_not(allocations_leaked());
    return stopped;
}

Test(starved, a_search_ends_with_certified_bounds) {
    cr_assert_gt(starve(110, 6, COCLIQUE_BOUND_COLOUR, 40), 10);
    cr_assert_gt(starve(90, 6, COCLIQUE_BOUND_FRACTIONAL, 40), 10);
}

Test(starved, another_method_takes_over_from_a_sparse_one) {
    cr_assert_lt(starve(130, 4, COCLIQUE_BOUND_AUTO, 30), 15);
}
