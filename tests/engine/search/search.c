#include "engine/bound/colouring/colouring.h"
#include "engine/bound/fractional/fractional.h"
#include "engine/bound/kernel.h"
#include "support/boards.h"
#include "support/searching.h"

static BoundFactory *const BOUNDS[] = {colouring_create, fractional_create};

static Problem varied_problem(Random *random) {
    static const int heaviest[] = {1, 1, 7, 1000000007};
    int vertices = 2 + random_below(random, 47), weight = heaviest[random_below(random, 4)];
    double density = 0.06 + 0.5 * random_fraction(random) * random_fraction(random);
    Problem problem = random_below(random, 3)
                          ? random_symmetric_problem(random, vertices, density, weight)
                          : random_problem(random, vertices, density, weight);
    add_greedy_rows(&problem);
    return problem;
}

static void check_every_setting(int threads, int problems) {
    for (int seed = 0; seed < problems; seed++) {
        Random random = random_seeded(1000 * (uint64_t)threads + (uint64_t)seed);
        Problem problem = varied_problem(&random);
        Weight optimum = brute_force(&problem, NULL);
        for (int kernel = COCLIQUE_KERNEL_PORTABLE; kernel <= COCLIQUE_KERNEL_AVX512; kernel++)
            for (int setting = 0; kernel_supported(kernel) && setting < 6; setting++) {
                /* No symmetry, a listed group, and generators alone. */
                Strategy strategy =
                    make_strategy(&problem, BOUNDS[setting % 2], kernel, setting / 2 > 0);
                if (setting / 2 == 2) group_destroy(&strategy.listed);
                cr_assert_eq(search_optimum(&strategy, threads), optimum,
                             "seed %d, kernel %d, setting %d", seed, kernel, setting);
                group_destroy(&strategy.listed);
            }
        problem_destroy(&problem);
    }
}

Test(search, one_thread_agrees_with_brute_force) { check_every_setting(1, 80); }
Test(search, two_threads_agree_with_brute_force) { check_every_setting(2, 25); }
Test(search, seven_threads_agree_with_brute_force) { check_every_setting(7, 10); }
Test(search, sixty_four_threads_agree_with_brute_force) { check_every_setting(64, 3); }

/* Large enough that threads hand work to each other many times. */
Test(search, threads_that_share_a_tree_find_the_optimum) {
    static const int threads[] = {2, 7, 64};
    Board board = make_board(5, 3);
    Problem problem = make_board_problem(&board, COCLIQUE_CUTS_DEFAULT);
    coclique_kernel kernel;
    cr_assert(kernel_resolve(COCLIQUE_KERNEL_AUTO, &kernel, NULL));
    for (int setting = 0; setting < 12; setting++) {
        Strategy strategy = make_strategy(&problem, BOUNDS[setting % 2], kernel, setting / 2 % 2);
        cr_assert_eq(search_optimum(&strategy, threads[setting / 4]), 13, "setting %d", setting);
        group_destroy(&strategy.listed);
    }
    problem_destroy(&problem);
}

Test(search, every_pause_leaves_valid_bounds_and_loses_nothing) {
    int pauses = 0;
    for (int seed = 0; seed < 30; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = random_symmetric_problem(&random, 48, 0.15, seed % 2 ? 1 : 9);
        add_greedy_rows(&problem);
        Weight optimum = brute_force(&problem, NULL), upper = INT64_MAX;
        Strategy strategy =
            make_strategy(&problem, fractional_create, COCLIQUE_KERNEL_PORTABLE, true);
        Search search = make_search(&strategy, 1);
        for (int pause = 0; search.frontier.count && pause < 40; pause++, pauses++) {
            search.threads = 1 + pause % 3;
            search.work_limit = search.work + 1;
            cr_assert(search_run(&search, NULL));
            cr_assert_leq(search_upper_bound(&search), upper, "seed %d", seed);
            upper = search_upper_bound(&search);
            cr_assert(search.incumbent.weight <= optimum && optimum <= upper, "seed %d", seed);
        }
        cr_assert_eq(finish_search(&search), optimum, "seed %d", seed);
        free_search(&search);
        group_destroy(&strategy.listed);
        problem_destroy(&problem);
    }
    cr_assert_gt(pauses, 60);
}

Test(search, a_target_is_reached_or_refuted) {
    for (int seed = 0; seed < 60; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = varied_problem(&random);
        Weight optimum = brute_force(&problem, NULL), target = optimum + seed / 2 % 2;
        Strategy strategy =
            make_strategy(&problem, BOUNDS[seed % 2], COCLIQUE_KERNEL_PORTABLE, true);
        Search search = make_search(&strategy, 1);
        search.floor = target - 1;
        search.enough = target;
        cr_assert(search_run(&search, NULL));
        cr_assert_eq(search.incumbent.weight >= target, target == optimum, "seed %d", seed);
        cr_assert_eq(search_upper_bound(&search) < target, target > optimum, "seed %d", seed);
        free_search(&search);
        group_destroy(&strategy.listed);
        problem_destroy(&problem);
    }
}

Test(search, one_thread_repeats_exactly) {
    Board board = make_board(5, 3);
    Problem problem = make_board_problem(&board, COCLIQUE_CUTS_DEFAULT);
    for (int bound = 0; bound < 2; bound++) {
        Strategy strategy = make_strategy(&problem, BOUNDS[bound], COCLIQUE_KERNEL_PORTABLE, true);
        Search first = make_search(&strategy, 1), second = make_search(&strategy, 1);
        cr_assert_eq(finish_search(&first), finish_search(&second));
        cr_assert(first.nodes == second.nodes && first.work == second.work);
        cr_assert_arr_eq(first.incumbent.vertices, second.incumbent.vertices, 13 * sizeof(int));
        free_search(&first);
        free_search(&second);
        group_destroy(&strategy.listed);
    }
    problem_destroy(&problem);
}

static uint64_t nodes_needed(const Strategy *strategy, Weight floor) {
    Search search = make_search(strategy, 1);
    search.floor = floor;
    finish_search(&search);
    free_search(&search);
    return search.nodes;
}

Test(search, symmetry_shrinks_the_tree) {
    Board board = make_board(5, 3);
    Problem problem = make_board_problem(&board, COCLIQUE_CUTS_DEFAULT);
    Strategy strategy = make_strategy(&problem, fractional_create, COCLIQUE_KERNEL_PORTABLE, true);
    cr_assert_eq(strategy.listed.order, 48);
    uint64_t with = nodes_needed(&strategy, 13);
    strategy.use_symmetry = false;
    cr_assert_lt(4 * with, nodes_needed(&strategy, 13));
    group_destroy(&strategy.listed);
    problem_destroy(&problem);
}

/* Five-cycles behind one hub. The bound overrates each by a half, so only splitting helps. */
Test(search, components_that_appear_are_solved_apart) {
    enum { CYCLES = 6, HUB = 5 * CYCLES };
    Problem problem;
    cr_assert(problem_create(&problem, HUB + 1, NULL));
    for (int v = 0; v < HUB; v++) {
        problem_add_conflict(&problem, v, v / 5 * 5 + (v + 1) % 5);
        problem_add_conflict(&problem, v, HUB);
    }
    add_greedy_rows(&problem);
    Strategy strategy = make_strategy(&problem, fractional_create, COCLIQUE_KERNEL_PORTABLE, false);
    cr_assert_eq(search_optimum(&strategy, 1), 2 * CYCLES);
    uint64_t apart = nodes_needed(&strategy, 2 * CYCLES);
    strategy.use_components = false;
    cr_assert_lt(2 * apart, nodes_needed(&strategy, 2 * CYCLES));
    problem_destroy(&problem);
}

Test(search, a_path_that_does_not_fit_is_refused) {
    Random random = random_seeded(1);
    Problem problem = random_problem(&random, 10, 0.3, 1);
    Strategy strategy = make_strategy(&problem, colouring_create, COCLIQUE_KERNEL_PORTABLE, false);
    Search search = make_search(&strategy, 1);
    Decision twice[] = {decision(EXCLUDE, 3), decision(TAKE, 3)};
    cr_assert(
        frontier_add(&search.frontier, &(Subproblem){.path = twice, .length = 2, .bound = 99}));
    Error error;
    cr_assert_not(search_run(&search, &error));
    cr_assert_eq(error.code, COCLIQUE_ERROR_INPUT);
    free_search(&search);
    problem_destroy(&problem);
}
