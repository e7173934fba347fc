#include <criterion/criterion.h>

#include "engine/sparse/branching/branching.h"
#include "engine/sparse/branching/separators.h"
#include "engine/sparse/sets/sweep.h"
#include "support/certificates.h"
#include "support/random_graphs.h"
#include "support/sandbox.h"

TestSuite(branching, .init = sandbox_enter, .fini = sandbox_leave);

enum { MOST = 1024, BLOCK = 24 };

/* Each block is a ring with chords, and two edges join it to the next. */
static Graph chain(Random *random, int blocks, int max_weight) {
    Edges edges = {0};
    for (int first = 0; first < blocks * BLOCK; first += BLOCK) {
        edges_add_block(&edges, random, first, first + BLOCK, 0.3);
        for (int i = 0; i < BLOCK; i++) edges_add(&edges, first + i, first + (i + 1) % BLOCK);
        for (int i = 0; first && i < 2; i++) edges_add(&edges, first + i, first - 1 - i);
    }
    return shuffled_graph(&edges, random, blocks * BLOCK, max_weight);
}

static Graph tangle(Random *random, int vertices, int max_weight) {
    Edges edges = {0};
    edges_add_matchings(&edges, random, vertices, 2);
    for (int v = 0; v < vertices; v++) edges_add(&edges, v, (v + 1) % vertices);
    return shuffled_graph(&edges, random, vertices, max_weight);
}

static Weight swept_optimum(const Graph *graph) {
    int order[MOST];
    bool set[MOST];
    cr_assert_eq(sweep_solve(&(Sweep){graph, UINT64_MAX / 2, NULL, order, set, 0}), SWEEP_DONE);
    return marked_weight(graph, set);
}

static void store_and_load(Branching *branching) {
    Packer packer = {0};
    pack_branching(&packer, branching);
    Claims open = branching->open; /* or rounds this short would never find their way back */
    branching->open = (Claims){0};
    branching_destroy(branching);
    *branching = (Branching){.open = open};
    Unpacker unpacker = unpacker_of(&packer, "packed");
    unpack_branching(&unpacker, branching);
    cr_assert(unpacker_end(&unpacker, NULL));
    free(packer.bytes);
}

typedef struct {
    Weight floor;
    uint64_t work;
    int threads;
    bool stored; /* between the rounds */

    Weight weight, upper;
    uint64_t nodes;
    int rounds;
} Trial;

/* To the end, with a certificate. */
static Trial run(const Graph *graph, Trial trial) {
    int names[MOST], best[MOST], count = 0;
    bool set[MOST];
    for (int v = 0; v < graph->vertices; v++) names[v] = v;
    Proof *proof = proof_open("proof", COCLIQUE_PROOF_NATIVE,
                              &(ProofSubject){.vertices = graph->vertices}, NULL);
    Branching branching = {0};
    BranchingRound round = {0};
    for (; !round.done; trial.rounds++) {
        round = (BranchingRound){graph,      names,         MAX(trial.floor, trial.weight),
                                 trial.work, trial.threads, .proof = proof,
                                 .set = set};
        branching_advance(&branching, &round);
        cr_assert(!branching.given_up && trial.rounds < 100000);
        trial.nodes += round.nodes;
        if (trial.stored) store_and_load(&branching);
        if (round.weight <= trial.weight) continue;
        cr_assert_eq(marked_weight(graph, set), trial.weight = round.weight);
        count = 0;
        for (int v = 0; v < graph->vertices; v++)
            if (set[v]) best[count++] = v;
    }
    branching_destroy(&branching);
    proof_add_lemma(proof);
    cr_assert(proof_finish(proof, best, count, trial.upper = round.upper, NULL));
    proof_destroy(proof);
    Theorem theorem = verified_graph("proof", graph, false);
    cr_assert(theorem.lower == trial.weight && theorem.upper == trial.upper);
    return trial;
}

Test(branching, it_agrees_with_a_sweep_in_rounds_of_any_length_on_any_threads) {
    int most_rounds = 0;
    for (uint64_t seed = 0; seed < 48; seed++) {
        Random random = random_seeded(seed);
        int max_weight = (int[]){1, 9, 1000000000}[seed % 3];
        Graph graph = seed % 4 ? tangle(&random, 40 + 2 * random_below(&random, 16), max_weight)
                               : chain(&random, 5, max_weight);
        Weight optimum = swept_optimum(&graph);
        Trial trial = {.work = (uint64_t)1 << (12 + random_below(&random, 12)),
                       .threads = 1 + random_below(&random, 3),
                       .stored = random_below(&random, 2)};
        Trial found = run(&graph, trial);
        cr_assert(found.weight == optimum && found.upper == optimum, "seed %d", (int)seed);
        trial.floor = optimum + random_below(&random, 2);
        Trial refuted = run(&graph, trial);
        cr_assert(optimum <= refuted.upper && refuted.upper <= trial.floor, "seed %d", (int)seed);
        most_rounds = MAX(most_rounds, found.rounds);
        graph_destroy(&graph);
    }
    cr_assert_gt(most_rounds, 20);
}

Test(branching, solved_parts_are_reused_so_that_a_chain_takes_about_linear_work) {
    Random random = random_seeded(1);
    Graph once = chain(&random, 10, 1), four_times = chain(&random, 40, 1);
    Trial trial = {.work = UINT32_MAX, .threads = 1}, longer = run(&four_times, trial);
    cr_assert_eq(longer.weight, swept_optimum(&four_times));
    cr_assert_lt(longer.nodes, 10 * run(&once, trial).nodes);
    graph_destroy(&once);
    graph_destroy(&four_times);
}

Test(branching, the_relaxation_prunes_only_what_is_within_the_floor) {
    Random random = random_seeded(2);
    Graph graph = tangle(&random, 40, 1);
    Weight optimum = swept_optimum(&graph);
    Pruner fresh = {0}, taught = {0};
    uint64_t work = 0;
    cr_assert_not(pruner_try(&fresh, &graph, optimum + 1, NULL, NULL, &work) || work);
    pruner_note(&taught, &graph, 1e9);
    cr_assert(pruner_try(&taught, &graph, optimum + 1, NULL, NULL, &work) && work);
    cr_assert_not(pruner_try(&taught, &graph, optimum - 1, NULL, NULL, &work));
    graph_destroy(&graph);
}

static int count_rank(const Graph *graph, int wanted, int *largest_side) {
    uint8_t rank[MOST] = {0};
    int place[MOST], list[MOST], count = 0;
    cr_assert(separators_rank(graph, &(Effort){0}, rank));
    for (int v = 0; v < graph->vertices; v++) count += place[v] = rank[v] == wanted;
    for (int v = *largest_side = 0; v < graph->vertices; v++)
        if (!place[v]) *largest_side = MAX(*largest_side, graph_ball(graph, v, MOST, place, list));
    return count;
}

Test(branching, a_chain_has_a_balanced_separator_and_a_tangle_has_none) {
    Random random = random_seeded(3);
    Graph thin = chain(&random, 20, 1), thick = tangle(&random, 400, 1);
    int side;
    cr_assert_eq(count_rank(&thin, TOP_RANK, &side), 2);
    cr_assert_leq(side, 2 * thin.vertices / 3);
    cr_assert_eq(count_rank(&thick, 0, &side), thick.vertices);
    graph_destroy(&thin);
    graph_destroy(&thick);
}
