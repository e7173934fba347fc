#include "graph/graph.h"

#include <criterion/criterion.h>

#include "base/memory.h"
#include "base/random.h"
#include "graph/problem.h"

Test(graph, lists_are_sorted_symmetric_and_free_of_loops_and_repeats) {
    static const int sizes[] = {1, 7, 300, 70000};
    for (size_t s = 0; s < sizeof sizes / sizeof *sizes; s++) {
        int vertices = sizes[s], edges = 4 * vertices, wrong = 0, *ends = NEW(int, 2 * edges);
        Random random = random_seeded(s);
        cr_assert(ends);
        for (int i = 0; i < 2 * edges; i++) ends[i] = random_below(&random, vertices);
        Graph graph;
        cr_assert(graph_create(&graph, vertices, (size_t)edges, ends, NULL, NULL));
        for (int i = 0; i < 2 * edges; i++)
            wrong += graph_adjacent(&graph, ends[i], ends[i ^ 1]) != (ends[i] != ends[i ^ 1]);
        for (int v = 0; v < vertices; v++)
            for (int i = 1; i < graph_degree(&graph, v); i++)
                wrong += graph_neighbours(&graph, v)[i - 1] >= graph_neighbours(&graph, v)[i];
        cr_assert(wrong == 0 && graph.start[vertices] <= 2 * (size_t)edges);
        graph_destroy(&graph);
        free(ends);
    }
}

/* Rows of either triangle of the matrix, and then the same with a fault in the order. */
Test(graph, edges_in_order_give_the_same_lists) {
    enum { VERTICES = 30 };
    for (uint64_t seed = 0; seed < 40; seed++) {
        Random random = random_seeded(seed);
        bool adjacent[VERTICES][VERTICES] = {0};
        int ends[VERTICES * VERTICES], count = 0, entries = 0;
        for (int u = 0; u < VERTICES; u++)
            for (int v = seed % 2 ? 0 : u + 1; v < (seed % 2 ? u : VERTICES); v++) {
                if (random_below(&random, 3)) continue;
                adjacent[ends[count] = u][ends[count + 1] = v] = adjacent[v][u] = true;
                entries = count += 2;
            }
        if (seed % 4 > 1) {
            ends[count] = ends[entries - 2 + (int)(seed / 4 % 2)];
            ends[count + 1] = ends[entries - 1 - (int)(seed / 8 % 2)];
            count += 2;
        }
        Graph graph;
        cr_assert(graph_create(&graph, VERTICES, (size_t)count / 2, ends, NULL, NULL));
        int wrong = graph.start[VERTICES] != (size_t)entries;
        for (int u = 0; u < VERTICES; u++)
            for (int v = 0; v < VERTICES; v++)
                wrong += graph_adjacent(&graph, u, v) != adjacent[u][v];
        cr_assert_eq(wrong, 0, "seed %d", (int)seed);
        graph_destroy(&graph);
    }
}

Test(graph, ends_and_weights_out_of_range_are_refused) {
    Graph graph;
    Error error;
    cr_assert_not(graph_create(&graph, 2, 1, (int[]){0, 2}, NULL, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_ARGUMENT);
    cr_assert_not(graph_create(&graph, 2, 0, NULL, (Weight[]){1, 0}, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_ARGUMENT);
    cr_assert_not(graph_create(&graph, 2, 0, NULL, (Weight[]){1, MAX_TOTAL_WEIGHT}, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_LIMIT);
}

Test(bitset, filling_sets_exactly_the_first_bits) {
    for (int bits = 0; bits <= 192; bits++) {
        Word set[3] = {0};
        int members[192];
        bitset_fill(set, bits);
        cr_assert_eq(bitset_list(set, 3, members), bits);
        cr_assert_eq(bitset_next(set, 3, bits), -1);
        cr_assert(bits == 0 || members[bits - 1] == bits - 1);
    }
}
