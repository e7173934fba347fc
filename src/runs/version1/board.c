/* The stored search has the best placement, so nothing is constructed. A smaller board that the
 * journal passes over was settled by a construction that met its partition into cliques. */
#include "runs/version1/board.h"

#include "base/memory.h"
#include "engine/queens/partition.h"

/* What has been proved about a smaller board. */
typedef struct {
    int limit; /* 0 until it is solved */
    int lemma; /* NO_LEMMA if the partition into cliques gives the limit */
} Proved;

typedef struct {
    Replay *replay;
    Solver *solver;
    const Board *whole;
    const Goal *goal;
    int cuts;
    Proved *proved; /* for each side and dimension up to the whole board's */
} Driver;

static bool log_clique(void *proof, const int *cells, int count) {
    proof_clique(proof, cells, count);
    return true;
}

static bool search_board(Driver *driver, const Board *board, const Goal *goal, Answer *answer,
                         int *lemma);

static bool prove_smaller(Driver *driver, const Board *board, Proved *result) {
    Proved *proved =
        &driver->proved[(board->side - 1) * driver->whole->dimension + board->dimension - 1];
    if (!proved->limit) {
        Goal optimum = {.enough = NO_TARGET};
        Answer answer = {.vertices = NEW(int, board->cells)};
        if (!answer.vertices) return FAIL_MEMORY(driver->solver->error);
        proved->lemma = NO_LEMMA;
        bool solved = search_board(driver, board, &optimum, &answer, &proved->lemma);
        free(answer.vertices);
        if (!solved) return false;
        proved->limit = (int)answer.upper;
    }
    *result = *proved;
    return true;
}

typedef struct {
    Rows *rows;
    Proved proved;
    Error *error;
} RowMaker;

static bool add_row(void *context, const int *cells, int count) {
    const RowMaker *maker = context;
    int limit = maker->proved.limit, lemma = limit == 1 ? NO_LEMMA : maker->proved.lemma;
    return rows_add(maker->rows, cells, count, limit, lemma, maker->error);
}

/* Adds a row for each copy of the smaller board, unless the cliques of the pool say as much. */
static bool add_copies(Driver *driver, const Board *board, int side, int dimension, Rows *rows) {
    Error *error = driver->solver->error;
    RowMaker maker = {.rows = rows, .error = error};
    Board smaller;
    if (monitor_stopped(driver->solver->monitor)) return true;
    if (!board_create(&smaller, side, dimension, error) ||
        !prove_smaller(driver, &smaller, &maker.proved))
        return false;
    if (maker.proved.lemma == NO_LEMMA) return true;
    Visitor visitor = {add_row, &maker};
    return side < board->side ? board_visit_sub_boards(board, side, visitor, error)
                              : board_visit_layers(board, dimension, visitor, error);
}

static bool add_lemma_rows(Driver *driver, const Board *board, Rows *rows) {
    for (int dimension = 2; driver->cuts & COCLIQUE_CUT_LAYER && dimension < board->dimension;
         dimension++)
        if (!add_copies(driver, board, board->side, dimension, rows)) return false;
    for (int side = 2; driver->cuts & COCLIQUE_CUT_SUB && side < board->side; side++)
        if (!add_copies(driver, board, side, board->dimension, rows)) return false;
    return true;
}

/* A smaller board's lemma is about its copy in the whole board's first corner and first layer. */
static void embed(const Board *board, const Board *whole, int *origin) {
    int at[MAX_BOARD_DIMENSION], skipped = whole->dimension - board->dimension;
    for (int axis = 0; axis < skipped; axis++) at[axis] = 1;
    for (int cell = 0; cell < board->cells; cell++) {
        board_coordinates(board, cell, at + skipped);
        origin[cell] = board_cell(whole, at);
    }
}

static bool search_board(Driver *driver, const Board *board, const Goal *goal, Answer *answer,
                         int *lemma) {
    Replay *replay = driver->replay;
    bool whole = board == driver->whole;
    Weight partition = answer->upper = board_partition_size(board, driver->cuts);
    Goal capped = *goal;
    capped.enough = MIN(goal->enough, partition);
    Problem problem;
    if (!board_problem(board, driver->cuts, NULL, &problem, driver->solver->error)) return false;
    slabs_destroy(&problem.slabs); /* the lemma that is open has none */
    embed(board, driver->whole, problem.origin);
    bool posed = whole || !replay->behind || replay_expects(replay, &problem, &capped);
    bool solved = !posed || (add_lemma_rows(driver, board, &problem.rows) &&
                             replay_pose(replay, &problem, !whole, &capped, answer));
    if (answer->upper < partition) *lemma = (int)replay->posed - 1;
    answer->upper = MIN(answer->upper, partition);
    problem_destroy(&problem);
    return solved;
}

static void report(void *context, const Answer *answer) {
    const Driver *driver = context;
    Answer known = *answer;
    known.upper = MIN(known.upper, board_partition_size(driver->whole, driver->cuts));
    monitor_bounds(driver->solver->monitor, known.weight, known.upper);
    if (driver->goal->report) driver->goal->report(driver->goal->context, &known);
}

bool v1_solve_board(Replay *replay, const Board *board, const Goal *goal, Answer *answer) {
    Solver *solver = replay->solver;
    int cuts = solver->options->cuts, lemma = NO_LEMMA;
    Driver driver = {replay,
                     solver,
                     board,
                     goal,
                     cuts == COCLIQUE_CUTS_DEFAULT
                         ? COCLIQUE_CUT_CUBE | COCLIQUE_CUT_STAR | COCLIQUE_CUT_FLAT
                         : cuts,
                     NEW(Proved, board->side * board->dimension)};
    Goal relayed = {goal->floor, goal->enough, report, .context = &driver};
    bool solved = (driver.proved || FAIL_MEMORY(solver->error)) &&
                  search_board(&driver, board, &relayed, answer, &lemma);
    free(driver.proved);
    if (!solved) return false;
    report(&driver, answer);
    if (lemma == NO_LEMMA)
        return board_visit_partition(board, driver.cuts, (Visitor){log_clique, solver->proof},
                                     solver->error);
    proof_add_lemma(solver->proof);
    return true;
}
