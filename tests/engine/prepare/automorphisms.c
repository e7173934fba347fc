#include <criterion/criterion.h>

#include "base/memory.h"
#include "engine/prepare/structure/automorphisms.h"
#include "support/oracle.h"

enum { MAX_VERTICES = 1024 };
static const double AMPLE_SECONDS = 60;

static bool generators_hold(const Problem *problem) {
    for (int g = 0; g < problem->symmetries.count; g++) {
        const int *image = problem->symmetries.image + g * problem->vertices;
        for (int v = 0; v < problem->vertices; v++) {
            if (problem->weight[v] != problem->weight[image[v]]) return false;
            for (int u = 0; u < v; u++)
                if (image[u] == image[v] ||
                    bitset_has(problem_conflicts(problem, v), u) !=
                        bitset_has(problem_conflicts(problem, image[v]), image[u]))
                    return false;
        }
    }
    return true;
}

/* Labels each vertex with the least of its orbit, and returns the number of orbits. */
static int find_orbits(const Problem *problem, int *orbit) {
    int vertices = problem->vertices, count = 0;
    for (int v = 0; v < vertices; v++) orbit[v] = v;
    for (bool changed = true; changed;) {
        changed = false;
        for (int i = 0; i < problem->symmetries.count * vertices; i++) {
            int v = i % vertices, u = problem->symmetries.image[i];
            changed |= orbit[u] != orbit[v];
            orbit[u] = orbit[v] = MIN(orbit[u], orbit[v]);
        }
    }
    for (int v = 0; v < vertices; v++) count += orbit[v] == v;
    return count;
}

static Problem hypercube(int dimension) {
    Problem problem;
    cr_assert(problem_create(&problem, 1 << dimension, NULL));
    for (int v = 0; v < problem.vertices; v++)
        for (int i = 0; i < dimension; i++) problem_add_conflict(&problem, v, v ^ 1 << i);
    return problem;
}

Test(automorphisms, generators_are_automorphisms_and_reach_every_planted_image) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        Random random = random_seeded(seed);
        int vertices = 2 + random_below(&random, 50), orbit[MAX_VERTICES] = {0}, missed = 0;
        Problem problem = random_symmetric_problem(
            &random, vertices, 0.9 * random_fraction(&random), seed % 2 ? 1 : 3);
        Permutations planted = problem.symmetries;
        problem.symmetries = (Permutations){0};
        cr_assert(automorphisms_find(&problem, AMPLE_SECONDS, NULL, NULL));
        cr_assert(generators_hold(&problem), "seed %d", (int)seed);
        find_orbits(&problem, orbit);
        for (int i = 0; i < planted.count * vertices; i++)
            missed += orbit[i % vertices] != orbit[planted.image[i]];
        cr_assert_eq(missed, 0, "seed %d", (int)seed);
        free(planted.image);
        problem_destroy(&problem);
    }
}

Test(automorphisms, weights_tell_vertices_apart) {
    Problem problem = hypercube(5);
    problem.weight[0] = 2;
    int orbit[MAX_VERTICES] = {0};
    cr_assert(automorphisms_find(&problem, AMPLE_SECONDS, NULL, NULL));
    cr_assert_eq(find_orbits(&problem, orbit), 6, "one orbit for each distance from vertex 0");
    cr_assert_eq(problem.symmetries.order, 120);
    problem_destroy(&problem);
}

Test(automorphisms, the_number_of_generators_is_capped) {
    Problem problem;
    cr_assert(problem_create(&problem, MAX_GENERATORS + 40, NULL));
    cr_assert(automorphisms_find(&problem, AMPLE_SECONDS, NULL, NULL));
    cr_assert_eq(problem.symmetries.count, MAX_GENERATORS);
    cr_assert_eq(problem.symmetries.order, 0);
    problem_destroy(&problem);
}

static void *run_out_of_budget(void *context) {
    for (int round = 0; round < 200; round++) automorphisms_find(context, 0, NULL, NULL);
    return NULL;
}

Test(automorphisms, a_run_that_is_cut_short_disturbs_neither_another_thread_nor_the_next_run) {
    Problem cut = hypercube(7), whole = hypercube(7);
    int orbit[MAX_VERTICES] = {0};
    pthread_t thread;
    cr_assert_eq(pthread_create(&thread, NULL, run_out_of_budget, &cut), 0);
    for (int round = 0; round < 20; round++) {
        whole.symmetries.count = 0;
        cr_assert(automorphisms_find(&whole, 0, NULL, NULL));
        cr_assert(automorphisms_find(&whole, AMPLE_SECONDS, NULL, NULL));
        cr_assert_eq(find_orbits(&whole, orbit), 1);
        cr_assert_eq(whole.symmetries.order, 128 * 5040);
    }
    pthread_join(thread, NULL);
    cr_assert_eq(cut.symmetries.count, 0);
    problem_destroy(&cut);
    problem_destroy(&whole);
}
