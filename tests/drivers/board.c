#include "drivers/board/board.h"
#include "base/memory.h"
#include "support/boards.h"
#include "support/certificates.h"

#include <unistd.h>

enum { LEMMA_CUTS = COCLIQUE_CUT_LAYER | COCLIQUE_CUT_SUB };

typedef struct {
    int side, dimension, cuts;
    Weight floor, enough; /* an `enough` of 0 optimises */
    const int *start;
    int start_count;
    bool stopped, certified;
    int stop_after; /* so many reports, if not 0 */
} Question;

typedef struct {
    Monitor monitor;
    int reports, stop_after;
    Weight weight, upper;
    uint64_t nodes;
} Outcome;

static void hear(void *context, const Answer *answer) {
    Outcome *outcome = context;
    cr_expect_geq(answer->weight, outcome->weight);
    cr_expect_leq(answer->weight, answer->upper);
    outcome->weight = answer->weight;
    if (++outcome->reports == outcome->stop_after) monitor_stop(&outcome->monitor);
}

static void solve_and_check(Solver *solver, const Board *board, const Goal *goal, Answer *answer) {
    char path[] = "solve_board_XXXXXX";
    cr_assert_eq(close(mkstemp(path)), 0);
    ProofSubject subject = {
        .side = board->side, .dimension = board->dimension, .vertices = board->cells};
    solver->proof = proof_open(path, COCLIQUE_PROOF_NATIVE, &subject, solver->error);
    cr_assert(solver->proof && solve_board(solver, board, goal, answer) &&
                  proof_finish(solver->proof, answer->vertices, answer->count, answer->upper,
                               solver->error),
              "%s", solver->error->message);
    proof_destroy(solver->proof);
    Theorem theorem = verified_board(path, board->side, board->dimension);
    cr_expect(theorem.lower == answer->weight && theorem.upper == answer->upper);
    unlink(path);
}

static Outcome ask(Question question) {
    Board board = make_board(question.side, question.dimension);
    coclique_options options = {
        .at_least = -1, .cuts = question.cuts, .threads = 1, .no_pin = true};
    Outcome outcome = {.stop_after = question.stop_after};
    Error error = {0};
    monitor_start(&outcome.monitor, &options);
    if (question.stopped) monitor_stop(&outcome.monitor);
    Solver solver = {.options = &options,
                     .kernel = COCLIQUE_KERNEL_PORTABLE,
                     .threads = 1,
                     .monitor = &outcome.monitor,
                     .error = &error};
    Goal goal = {.floor = question.floor,
                 .enough = question.enough ? question.enough : NO_TARGET,
                 .report = hear,
                 .context = &outcome};
    Answer answer = {.vertices = NEW(int, board.cells),
                     .count = question.start_count,
                     .weight = question.start_count};
    for (int i = 0; i < question.start_count; i++) answer.vertices[i] = question.start[i];
    if (question.certified)
        solve_and_check(&solver, &board, &goal, &answer);
    else
        cr_assert(solve_board(&solver, &board, &goal, &answer), "%s", error.message);
    cr_expect(valid_placement(&board, answer.vertices, answer.count));
    cr_expect_eq(answer.weight, answer.count);
    cr_expect_eq(outcome.weight, answer.weight);
    cr_expect_eq(outcome.monitor.progress.lower_bound, answer.weight);
    cr_expect_eq(outcome.monitor.progress.upper_bound, answer.upper);
    outcome.upper = answer.upper;
    outcome.nodes = solver.nodes;
    free(answer.vertices);
    return outcome;
}

static uint64_t expect_optimum(int side, int dimension, int cuts, Weight optimum) {
    Outcome outcome = ask((Question){.side = side, .dimension = dimension, .cuts = cuts});
    cr_expect(outcome.weight == optimum && outcome.upper == optimum,
              "(%d,%d) with cuts %d: %d to %d", side, dimension, cuts, (int)outcome.weight,
              (int)outcome.upper);
    return outcome.nodes;
}

Test(solve_board, the_quick_boards_have_their_published_optima) {
    static const int KNOWN[][3] = {{3, 2, 2}, {3, 3, 4},  {4, 3, 7},  {5, 3, 13}, {6, 3, 21},
                                   {3, 4, 6}, {3, 5, 11}, {4, 5, 32}, {3, 6, 19}};
    for (size_t i = 0; i < sizeof KNOWN / sizeof *KNOWN; i++)
        expect_optimum(KNOWN[i][0], KNOWN[i][1], COCLIQUE_CUTS_DEFAULT, KNOWN[i][2]);
}

Test(solve_board, a_construction_that_meets_the_partition_needs_no_search) {
    static const int KNOWN[][3] = {{1, 9, 1},    {50, 1, 1}, {2, 15, 1}, {11, 3, 121},
                                   {13, 3, 169}, {4, 4, 16}, {4, 6, 64}};
    for (size_t i = 0; i < sizeof KNOWN / sizeof *KNOWN; i++)
        cr_expect_eq(expect_optimum(KNOWN[i][0], KNOWN[i][1], COCLIQUE_CUTS_DEFAULT, KNOWN[i][2]),
                     0);
    for (int side = 4; side <= 100; side++)
        cr_expect_eq(expect_optimum(side, 2, COCLIQUE_CUTS_DEFAULT, side), 0);
}

Test(solve_board, every_choice_of_cuts_gives_the_same_optimum) {
    for (int cuts = 0; cuts <= (DEFAULT_CUTS | LEMMA_CUTS); cuts++) {
        expect_optimum(2, 4, cuts, 1);
        expect_optimum(4, 3, cuts, 7);
        expect_optimum(3, 4, cuts, 6);
    }
    expect_optimum(6, 3, DEFAULT_CUTS | LEMMA_CUTS, 21);
    expect_optimum(3, 5, DEFAULT_CUTS | LEMMA_CUTS, 11);
}

Test(solve_board, a_decision_ends_on_the_right_side_of_its_target) {
    Question question = {
        .side = 6, .dimension = 3, .cuts = DEFAULT_CUTS, .floor = 20, .enough = 21};
    cr_expect_eq(ask(question).weight, 21);
    question.floor = 21;
    question.enough = 22;
    cr_expect_eq(ask(question).upper, 21);
    Outcome beyond_the_lines =
        ask((Question){.side = 12, .dimension = 3, .floor = 144, .enough = 145});
    cr_expect(beyond_the_lines.upper == 144 && beyond_the_lines.nodes == 0);
}

Test(solve_board, a_warm_start_outlasts_a_stop_at_the_very_beginning) {
    Board board = make_board(11, 3);
    int start[121];
    for (int i = 0; i < 121; i++) start[i] = 11 * i + (2 * (i / 11) + 4 * (i % 11)) % 11;
    cr_assert(valid_placement(&board, start, 121));
    Question question = {
        .side = 11, .dimension = 3, .start = start, .start_count = 120, .stopped = true};
    Outcome outcome = ask(question);
    cr_expect(outcome.weight >= 120 && outcome.upper == 121);
}

Test(solve_board, a_stop_at_any_report_leaves_valid_and_certified_bounds) {
    for (int reports = 0; reports <= 4; reports++)
        for (int lemmas = 0; lemmas <= LEMMA_CUTS; lemmas += LEMMA_CUTS) {
            Outcome outcome = ask((Question){.side = 6,
                                             .dimension = 3,
                                             .cuts = DEFAULT_CUTS | lemmas,
                                             .stopped = reports == 0,
                                             .certified = true,
                                             .stop_after = reports});
            cr_expect(outcome.weight > 0 && outcome.weight <= 21);
            cr_expect(outcome.upper >= 21 && outcome.upper <= 27);
        }
}

Test(solve_board, partitions_and_lemmas_on_smaller_boards_are_certified) {
    static const int CASES[][4] = {{1, 3, DEFAULT_CUTS, 1},
                                   {13, 3, DEFAULT_CUTS, 169},
                                   {4, 5, DEFAULT_CUTS, 32},
                                   {5, 3, DEFAULT_CUTS | LEMMA_CUTS, 13},
                                   {3, 5, DEFAULT_CUTS | LEMMA_CUTS, 11},
                                   {4, 4, LEMMA_CUTS, 16}};
    for (size_t i = 0; i < sizeof CASES / sizeof *CASES; i++) {
        Outcome outcome = ask((Question){
            .side = CASES[i][0], .dimension = CASES[i][1], .cuts = CASES[i][2], .certified = true});
        cr_expect(outcome.weight == CASES[i][3] && outcome.upper == CASES[i][3]);
    }
}
