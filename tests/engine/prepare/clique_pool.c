#include <criterion/criterion.h>

#include "base/memory.h"
#include "engine/prepare/structure/clique_pool.h"
#include "engine/prepare/structure/maximal_cliques.h"
#include "support/oracle.h"

/* Checks that the rows are maximal cliques, and returns how many conflicts they leave bare. */
static int check_rows(const Problem *problem, const Rows *rows) {
    Problem covered;
    cr_assert(problem_create(&covered, problem->vertices, NULL));
    int wrong = 0, cells = problem->vertices * problem->words;
    for (size_t c = 0; c < rows->count; c++) {
        const int *members = rows_members(rows, c);
        Word common[MAX_PROBLEM_VERTICES / 64];
        bitset_fill(common, problem->vertices);
        for (int i = 0; i < rows->row[c].size; i++) {
            wrong += !bitset_has(common, members[i]);
            bitset_intersect(common, common, problem_conflicts(problem, members[i]),
                             problem->words);
            for (int j = 0; j < i; j++) problem_add_conflict(&covered, members[i], members[j]);
        }
        wrong += bitset_count(common, problem->words) + (rows->row[c].limit != 1);
    }
    cr_assert_eq(wrong, 0);
    int bare = bitset_count(problem->conflicts, cells) - bitset_count(covered.conflicts, cells);
    problem_destroy(&covered);
    return bare / 2;
}

Test(clique_pool, rows_are_maximal_cliques_that_cover_every_conflict_within_the_budget) {
    for (uint64_t seed = 0; seed < 60; seed++) {
        Random random = random_seeded(seed);
        int vertices = random_below(&random, 200);
        Problem problem = random_problem(&random, vertices, 0.6 * random_fraction(&random), 5);
        cr_assert(clique_pool_find(&problem, seed, NULL, NULL));
        cr_assert_eq(check_rows(&problem, &problem.rows), 0, "seed %d", (int)seed);
        int size = vertices + bitset_count(problem.conflicts, vertices * problem.words) / 2;
        cr_assert_leq(problem.rows.entries, (size_t)(3 * MAX(size, 2000) + vertices));
        problem_destroy(&problem);
    }
}

Test(clique_pool, the_same_seed_gives_the_same_rows_on_a_dense_graph) {
    Problem problems[2];
    for (int i = 0; i < 2; i++) {
        Random random = random_seeded(5);
        problems[i] = random_problem(&random, 300, 0.9, 1);
        cr_assert(clique_pool_find(&problems[i], 7, NULL, NULL));
    }
    const Rows *a = &problems[0].rows, *b = &problems[1].rows;
    check_rows(&problems[0], a);
    cr_assert(a->count > 0 && a->count == b->count && a->entries == b->entries);
    cr_assert_arr_eq(a->member, b->member, a->entries * sizeof(int));
    for (int i = 0; i < 2; i++) problem_destroy(&problems[i]);
}

Test(clique_pool, large_cliques_hidden_in_noise_are_found) {
    enum { CLIQUES = 20, SIZE = 15, VERTICES = CLIQUES * SIZE };
    Random random = random_seeded(3);
    Problem problem = random_problem(&random, VERTICES, 0.15, 1);
    for (int v = 0; v < VERTICES; v++)
        for (int u = v % CLIQUES; u < v; u += CLIQUES) problem_add_conflict(&problem, u, v);
    cr_assert(clique_pool_find(&problem, 0, NULL, NULL));
    int large = 0;
    for (size_t c = 0; c < problem.rows.count; c++) large += problem.rows.row[c].size == SIZE;
    cr_assert_eq(large, CLIQUES);
    problem_destroy(&problem);
}

Test(clique_pool, a_stop_leaves_valid_rows) {
    Random random = random_seeded(4);
    Problem problem = random_problem(&random, 500, 0.5, 1);
    coclique_options options = {0};
    Monitor monitor;
    monitor_start(&monitor, &options);
    monitor_stop(&monitor);
    cr_assert(clique_pool_find(&problem, 0, &monitor, NULL));
    cr_assert_gt(check_rows(&problem, &problem.rows), 0);
    problem_destroy(&problem);
}

Test(maximal_cliques, all_of_a_moon_moser_graph_are_listed_unless_the_limit_is_lower) {
    enum { PARTS = 6, CLIQUES = 729 };
    Problem problem;
    cr_assert(problem_create(&problem, 3 * PARTS, NULL));
    for (int v = 0; v < 3 * PARTS; v++)
        for (int u = 0; u < v - v % 3; u++) problem_add_conflict(&problem, u, v);
    Effort effort = {0};
    Rows all = {0}, some = {0};
    cr_assert_eq(maximal_cliques_list(&problem, 1 << 20, 1 << 20, &effort, &all), LISTING_COMPLETE);
    cr_assert_eq(all.count, CLIQUES);
    cr_assert_eq(check_rows(&problem, &all), 0);
    cr_assert_eq(maximal_cliques_list(&problem, 1 << 20, 600, &effort, &some), LISTING_CUT_SHORT);
    cr_assert_leq(some.entries, 600 + PARTS);
    rows_destroy(&all);
    rows_destroy(&some);
    problem_destroy(&problem);
}
