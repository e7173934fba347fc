#include "engine/bound/fractional/fractional.h"

#include "engine/bound/fractional/relaxation.h"
#include "engine/bound/kernel.h"
#include "support/boards.h"
#include "support/searching.h"

/* The AVX-512 kernel's source, on emulated instructions. */
extern const LaneKernel lane_kernel_emulated;

static Bound *create_emulated(const Problem *problem, coclique_kernel kernel) {
    (void)kernel;
    return fractional_create_with(problem, &lane_kernel_emulated);
}

static int runnable_kernels(const LaneKernel **kernels) {
    int count = 0;
    kernels[count++] = &lane_kernel_portable;
    kernels[count++] = &lane_kernel_emulated;
    for (int kernel = COCLIQUE_KERNEL_AVX2; kernel <= COCLIQUE_KERNEL_AVX512; kernel++)
        if (kernel_supported(kernel)) kernels[count++] = lane_kernel(kernel);
    return count;
}

typedef struct {
    PoolBuilder builder;
    RowPool pool;
    Relaxation relaxation;
    Word *none, *all;
} Root;

static void root_create(Root *root, const Problem *problem, const LaneKernel *kernel) {
    *root = (Root){.none = NEW(Word, problem->words), .all = NEW(Word, problem->words)};
    cr_assert(root->none && root->all &&
              pool_builder_create(&root->builder, problem, kernel->lanes) &&
              pool_of_problem(&root->pool, &root->builder) &&
              relaxation_create(&root->relaxation, problem, kernel));
    bitset_fill(root->all, problem->vertices);
    relaxation_load(&root->relaxation, &root->pool, &(Iterate){0}, root->none, root->all);
}

static void root_destroy(Root *root) {
    relaxation_destroy(&root->relaxation);
    pool_destroy(&root->pool);
    pool_builder_destroy(&root->builder);
    free(root->none);
    free(root->all);
}

/* The least bound of a lane over some rounds, in heaviest vertices. */
static double converge(Relaxation *relaxation, int lane, int rounds) {
    int64_t least = INT64_MAX;
    for (int round = 0; round < rounds; round++) {
        relaxation_improve(relaxation);
        least = MIN(least, relaxation->lanes.bound[lane]);
    }
    cr_assert_not(relaxation->out_of_memory);
    return (double)least / WEIGHT_UNIT;
}

Test(fractional, the_root_bound_approaches_the_linear_program_from_above) {
    enum { CUBE_STAR = COCLIQUE_CUT_CUBE | COCLIQUE_CUT_STAR };
    static const struct {
        int side, dimension, cuts;
        double value;
    } boards[] = {{5, 3, 0, 25},
                  {5, 3, CUBE_STAR, 15.82},
                  {5, 3, DEFAULT_CUTS, 15.67},
                  {6, 3, CUBE_STAR, 26},
                  {7, 3, CUBE_STAR, 40.84},
                  {8, 3, CUBE_STAR, 58.25},
                  {5, 4, DEFAULT_CUTS, 41.5},
                  {3, 6, DEFAULT_CUTS, 19.75}};
    const LaneKernel *kernels[4];
    const LaneKernel *fastest = kernels[runnable_kernels(kernels) - 1];
    for (size_t i = 0; i < sizeof boards / sizeof *boards; i++) {
        Board board = make_board(boards[i].side, boards[i].dimension);
        Problem problem = make_board_problem(&board, boards[i].cuts);
        Root root;
        root_create(&root, &problem, fastest == &lane_kernel_emulated ? kernels[0] : fastest);
        double bound = converge(&root.relaxation, 0, 100);
        cr_expect(bound > boards[i].value - 0.01 && bound < boards[i].value + 0.15, "board %zu: %f",
                  i, bound);
        root_destroy(&root);
        problem_destroy(&problem);
    }
}

/* What a checker makes of a lane's amounts, for the child that takes `taken`, in 64 bits. */
static int64_t recompute_bound(Relaxation *relaxation, int lane, int taken) {
    const Problem *problem = relaxation->problem;
    int64_t bound = 0, *covered = NEW(int64_t, problem->vertices);
    cr_assert(covered);
    const WorkingRows *rows = &relaxation->lanes.rows;
    int count = 0;
    for (const RowRun *run = rows->runs; run < rows->runs + rows->end; run++)
        for (int i = 0; i < run->rows; i++, count++) {
            int64_t amount = run->y[relaxation_place(relaxation, i, lane)];
            size_t row = (size_t)run->number[i];
            if (amount < 0 || !bitset_has(rows->has, run->number[i])) cr_assert_fail("a bad row");
            bound += amount * problem->rows.row[row].limit;
            for (int j = 0; j < problem->rows.row[row].size; j++)
                covered[rows_members(&problem->rows, row)[j]] += amount;
        }
    cr_assert_eq(count, bitset_count(rows->has, bitset_words((int)problem->rows.count)));
    BITSET_FOR_EACH (v, relaxation->live, problem->words)
        if (v != taken && !bitset_has(problem_conflicts(problem, taken), v))
            bound += MAX(0, relaxation->weight[v] - covered[v]);
    free(covered);
    return bound;
}

/* Dense problems, with hundreds of rows on a vertex, make the 16-bit sums saturate. */
Test(fractional, every_kernel_computes_the_same_bounds_and_none_too_low) {
    const LaneKernel *kernels[4];
    int count = runnable_kernels(kernels);
    for (int seed = 0; seed < 6; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = random_problem(&random, 70, 0.1 + 0.17 * seed, seed % 2 ? 1 : 50);
        add_greedy_rows(&problem);
        int64_t expected[MAX_LANES];
        for (int k = 0; k < count; k++) {
            Root root;
            root_create(&root, &problem, kernels[k]);
            int lanes[MAX_LANES], width = kernels[k]->lanes;
            for (int i = 0; i < width - 1; i++) lanes[i] = i + 1;
            for (int round = 0; round < 8; round++) {
                if (round == 2) relaxation_fork(&root.relaxation, lanes, lanes, width - 1);
                relaxation_improve(&root.relaxation);
            }
            const int64_t *bound = root.relaxation.lanes.bound;
            for (int lane = 1; lane < width; lane++)
                cr_assert_geq(bound[lane], recompute_bound(&root.relaxation, lane, lane), "seed %d",
                              seed);
            if (k < 2) memcpy(expected + (k ? 16 : 0), bound, 16 * sizeof *bound);
            cr_assert_arr_eq(bound, expected + (width > 16 ? 16 : 0), 16 * sizeof *bound);
            root_destroy(&root);
        }
        problem_destroy(&problem);
    }
}

/* The bound of a lane's rounded amounts, for the child that takes the vertex `lane`. */
static int64_t recompute_rounded(Relaxation *relaxation, const Rounding *rounding, int lane) {
    const WorkingRows *rows = &relaxation->lanes.rows;
    int index = 0;
    for (const RowRun *run = rows->runs + rows->first; run < rows->runs + rows->end; run++)
        for (int i = 0; i < run->rows; i++) {
            int amount =
                rounding->count[relaxation_place(relaxation, index++, lane)] * rounding->step[lane];
            if (amount < 0 || amount > INT16_MAX) cr_assert_fail("the amount %d", amount);
            run->y[relaxation_place(relaxation, i, lane)] = (int16_t)amount;
        }
    return recompute_bound(relaxation, lane, lane);
}

Test(fractional, rounded_amounts_prove_their_bounds_and_cost_less_than_rounding_up) {
    const LaneKernel *kernels[4];
    for (int round = 0, count = runnable_kernels(kernels); round < 4 * count; round++) {
        Random random = random_seeded((uint64_t)round);
        const LaneKernel *kernel = kernels[round / 4];
        Problem problem = random_problem(&random, 70, 0.1 + 0.25 * (round % 4), round % 2 ? 1 : 50);
        add_greedy_rows(&problem);
        Root root;
        root_create(&root, &problem, kernel);
        Relaxation *relaxation = &root.relaxation;
        size_t vector = (size_t)kernel->lanes * sizeof(int16_t);
        Rounding rounding = {.count = allocate_aligned(problem.rows.count, vector),
                             .gain = allocate_aligned(70, vector)};
        cr_assert(rounding.count && rounding.gain);
        int lanes[MAX_LANES];
        for (int lane = 1; lane < kernel->lanes; lane++) {
            lanes[lane - 1] = lane;
            rounding.step[lane] = (int16_t)(2 + random_below(&random, 1 << lane % 13));
        }
        converge(relaxation, 0, 2);
        relaxation_fork(relaxation, lanes, lanes, kernel->lanes - 1);
        converge(relaxation, 0, 4);
        kernel->round(&relaxation->lanes, &rounding);
        int64_t rise = 0, upward = 0;
        for (int lane = 1; lane < kernel->lanes; lane++) {
            cr_assert_geq(rounding.bound[lane], recompute_rounded(relaxation, &rounding, lane));
            rise += rounding.bound[lane] - relaxation->lanes.bound[lane];
            upward += relaxation->lanes.swept_rows * rounding.step[lane] / 2;
        }
        cr_expect_lt(2 * rise, upward, "round %d", round);
        free(rounding.count);
        free(rounding.gain);
        root_destroy(&root);
        problem_destroy(&problem);
    }
}

Test(fractional, no_bound_is_too_low_as_nodes_pass_on_their_pools_and_iterates) {
    const LaneKernel *kernels[4];
    int count = runnable_kernels(kernels);
    for (int seed = 0; seed < 12; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = random_problem(&random, 90, 0.1 + 0.07 * seed, seed % 3 ? 1 : 50);
        add_greedy_rows(&problem);
        Root root;
        root_create(&root, &problem, kernels[seed % count]);
        Relaxation *relaxation = &root.relaxation;
        Iterate iterate = {0};
        for (int v = 0, lane = 1; v < 80; v += 8) {
            relaxation_improve(relaxation);
            relaxation_remove(relaxation, v);
            relaxation_fork(relaxation, &lane, &(int){v + 1}, 1);
            converge(relaxation, lane, 2);
            cr_assert_geq(relaxation->lanes.bound[lane], recompute_bound(relaxation, lane, v + 1));
            relaxation_save(relaxation, lane, &iterate);
            for (int gone = v; gone < v + 8; gone++) bitset_remove(root.all, gone);
            if (v % 3 == 0)
                cr_assert(pool_restrict(&root.pool, &root.builder, &root.pool, root.all));
            relaxation_load(relaxation, &root.pool, &iterate, root.none, root.all);
        }
        iterate_destroy(&iterate);
        root_destroy(&root);
        problem_destroy(&problem);
    }
}

Test(fractional, only_a_small_part_of_the_pool_is_swept) {
    Board board = make_board(8, 3);
    Problem problem = make_board_problem(&board, DEFAULT_CUTS);
    Root root;
    root_create(&root, &problem, &lane_kernel_portable);
    cr_expect_lt(converge(&root.relaxation, 0, 20), 59);
    cr_expect_lt(root.relaxation.lanes.swept_rows, root.pool.rows / 3);
    root_destroy(&root);
    problem_destroy(&problem);
}

Test(fractional, a_lane_can_go_without_an_orbit) {
    enum { LEAVES = 5 };
    Problem star;
    cr_assert(problem_create(&star, 1 + LEAVES, NULL));
    int orbit[1 + LEAVES] = {0};
    for (int v = 1; v <= LEAVES; v++) {
        problem_add_conflict(&star, 0, v);
        orbit[v] = 1;
    }
    add_greedy_rows(&star);
    Root root;
    root_create(&root, &star, &lane_kernel_portable);
    converge(&root.relaxation, 0, 5);
    relaxation_fork_excluding(&root.relaxation, (int[]){1, 2}, (int[]){1, 0}, 2, orbit);
    cr_expect_float_eq(converge(&root.relaxation, 1, 20), 1, 0.01);
    cr_expect_float_eq(converge(&root.relaxation, 2, 1), LEAVES, 0.01);
    cr_expect_eq(relaxation_bound(&root.relaxation), LEAVES);
    root_destroy(&root);
    problem_destroy(&star);
}

Test(fractional, thirty_two_lanes_agree_with_brute_force) {
    for (int seed = 0; seed < 25; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = random_symmetric_problem(&random, 20 + seed, 0.2, seed % 2 ? 1 : 30);
        add_greedy_rows(&problem);
        Strategy strategy =
            make_strategy(&problem, create_emulated, COCLIQUE_KERNEL_PORTABLE, true);
        cr_assert_eq(search_optimum(&strategy, 1), brute_force(&problem, NULL), "seed %d", seed);
        group_destroy(&strategy.listed);
        problem_destroy(&problem);
    }
}

Test(fractional, rows_with_a_limit_above_one_lower_the_bound) {
    enum { LENGTH = 25 };
    Problem problem;
    cr_assert(problem_create(&problem, 2 * LENGTH, NULL));
    int cycle[LENGTH];
    for (int first = 0; first < problem.vertices; first += LENGTH) {
        for (int i = 0; i < LENGTH; i++)
            problem_add_conflict(&problem, cycle[i] = first + i, first + (i + 1) % LENGTH);
        cr_assert(rows_add(&problem.rows, cycle, LENGTH, LENGTH / 2, 0, NULL));
    }
    add_greedy_rows(&problem);
    Root root;
    root_create(&root, &problem, &lane_kernel_portable);
    for (int round = 0; round < 100; round++) relaxation_improve(&root.relaxation);
    cr_assert_eq(relaxation_bound(&root.relaxation), LENGTH - 1); /* the edges alone give LENGTH */
    root_destroy(&root);
    Strategy strategy = make_strategy(&problem, fractional_create, COCLIQUE_KERNEL_PORTABLE, false);
    cr_assert_eq(search_optimum(&strategy, 1), LENGTH - 1);
    problem_destroy(&problem);
}

Test(fractional, weights_near_the_limit_and_no_rows_are_handled) {
    for (int seed = 0; seed < 20; seed++) {
        Random random = random_seeded((uint64_t)seed);
        Problem problem = random_problem(&random, 16, 0.3, 3);
        for (int v = seed % 3; v < 16; v += 1 + seed % 3)
            problem.weight[v] += MAX_TOTAL_WEIGHT / 17;
        if (seed % 2) add_greedy_rows(&problem);
        Strategy strategy =
            make_strategy(&problem, fractional_create, COCLIQUE_KERNEL_PORTABLE, false);
        cr_assert_eq(search_optimum(&strategy, 1), brute_force(&problem, NULL), "seed %d", seed);
        problem_destroy(&problem);
    }
}
