#include <criterion/criterion.h>

#include "engine/prepare/degeneracy.h"
#include "support/random_graphs.h"

enum { VERTICES = 80 };

/* The largest least degree of any subgraph, by deleting a vertex of least degree each time. */
static int degeneracy_of(const Graph *graph) {
    int degree[VERTICES] = {0}, most = 0;
    bool gone[VERTICES] = {0};
    for (int v = 0; v < VERTICES; v++) degree[v] = graph_degree(graph, v);
    for (int step = 0; step < VERTICES; step++) {
        int least = 0;
        for (int v = 0; v < VERTICES; v++)
            if (gone[least] || (!gone[v] && degree[v] < degree[least])) least = v;
        most = MAX(most, degree[least]);
        gone[least] = true;
        for (int v = 0; v < VERTICES; v++) degree[v] -= graph_adjacent(graph, least, v);
    }
    return most;
}

Test(degeneracy, every_edge_points_forward_and_no_order_has_shorter_lists) {
    for (uint64_t seed = 0; seed < 100; seed++) {
        Random random = random_seeded(seed);
        Graph graph = mixed_graph(&random, VERTICES, 9);
        Effort effort = {0};
        Degeneracy order;
        cr_assert(degeneracy_find(&order, &graph, &effort) && order.complete);
        cr_assert_eq(2 * order.later.start[VERTICES], graph.start[VERTICES]);
        int longest = 0, wrong = 0;
        for (int r = 0; r < VERTICES; r++) {
            int v = order.vertex[r];
            wrong += order.rank[v] != r || order.later.weight[r] != graph.weight[v];
            longest = MAX(longest, graph_degree(&order.later, r));
            for (int i = 0; i < graph_degree(&order.later, r); i++) {
                int next = graph_neighbours(&order.later, r)[i];
                wrong += next <= r || !graph_adjacent(&graph, v, order.vertex[next]);
            }
        }
        cr_assert_eq(wrong, 0);
        cr_assert_eq(longest, degeneracy_of(&graph));
        degeneracy_destroy(&order);
        graph_destroy(&graph);
    }
}
