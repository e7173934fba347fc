#include "drivers/board/board.h"

#include "base/memory.h"
#include "engine/heuristic/local_search.h"
#include "engine/queens/construct.h"
#include "engine/queens/partition.h"

/* On fewer cells the local search finds the best placements without a pattern to start from. */
enum { MIN_POLISHED_CELLS = 2048, TRIAL_WORK_PER_CELL = 1000 };

/* What has been proved about a smaller board. */
typedef struct {
    int limit; /* 0 until it is solved */
    int lemma; /* NO_LEMMA if the partition into cliques gives the limit */
} Proved;

typedef struct {
    Solver *solver;
    const Board *whole;
    const Goal *goal;
    int cuts;
    const Answer *answer; /* for the whole board */
    Proved *proved;       /* for each side and dimension up to the whole board's */
    Board in_hand;
} Driver;

static Proved *proved_on(const Driver *driver, const Board *board) {
    return &driver->proved[(board->side - 1) * driver->whole->dimension + board->dimension - 1];
}

/* ---- The position: the board in hand, the best placement, and the limits proved so far */

static void pack_position(const void *context, Packer *packer) {
    const Driver *driver = context;
    const Board *whole = driver->whole;
    pack_number(packer, POSITION_BOARD);
    pack_number(packer, (uint64_t)driver->in_hand.side);
    pack_number(packer, (uint64_t)driver->in_hand.dimension);
    /* While the whole board is in hand, its search has the placement. */
    bool searched = driver->in_hand.cells == whole->cells;
    pack_list(packer, driver->answer->vertices, searched ? 0 : driver->answer->count);
    for (int i = 0; i < whole->side * whole->dimension; i++) {
        pack_number(packer, (uint64_t)driver->proved[i].limit);
        pack_number(packer, (uint64_t)driver->proved[i].lemma + 1);
    }
}

static bool unpack_position(Driver *driver, Unpacker *position, Answer *answer) {
    const Board *whole = driver->whole;
    unpack_require(position, unpack_number(position, POSITION_BOARD) == POSITION_BOARD);
    int side = (int)unpack_number(position, (uint64_t)whole->side);
    int dimension = (int)unpack_number(position, (uint64_t)whole->dimension);
    answer->weight = answer->count = (int)unpack_number(position, (uint64_t)whole->cells);
    for (int i = 0; i < answer->count; i++)
        answer->vertices[i] = (int)unpack_number(position, (uint64_t)whole->cells - 1);
    for (int i = 0; i < whole->side * whole->dimension; i++) {
        driver->proved[i].limit = (int)unpack_number(position, (uint64_t)whole->cells);
        driver->proved[i].lemma = (int)unpack_number(position, INT32_MAX) - 1;
    }
    if (unpack_require(position, board_create(&driver->in_hand, side, dimension, NULL)))
        unpack_require(position, !proved_on(driver, &driver->in_hand)->limit);
    return unpacker_end(position, driver->solver->error);
}

/* ---- Bounds that need no search */

static bool log_clique(void *proof, const int *cells, int count) {
    proof_clique(proof, cells, count);
    return true;
}

static bool keep_if_better(Answer *answer, const int *queens, int count) {
    if (count <= answer->weight) return false;
    memcpy(answer->vertices, queens, (size_t)count * sizeof *queens);
    answer->weight = answer->count = count;
    return true;
}

/* Given the board's problem, it also polishes the patterns. */
static bool construct(const Driver *driver, const Board *board, const Problem *problem,
                      Weight enough, Answer *answer) {
    const Solver *solver = driver->solver;
    answer->upper = board_partition_size(board, driver->cuts);
    enough = MIN(enough, answer->upper);
    if (answer->weight >= enough) return true;
    int *queens = NEW(int, board->cells);
    if (!queens) return FAIL_MEMORY(solver->error);
    int count = problem ? board_construct_polished(board, problem, solver->options->seed, enough,
                                                   solver->monitor, queens)
                        : board_construct(board, enough, solver->monitor, queens);
    keep_if_better(answer, queens, count);
    free(queens);
    return count >= 0 || FAIL_MEMORY(solver->error);
}

/* Patterns are not worth polishing if a brief search from nothing already beats them. */
static bool polish(const Driver *driver, const Board *board, const Problem *problem, Weight enough,
                   Answer *answer) {
    if (board->cells < MIN_POLISHED_CELLS || monitor_stopped(driver->solver->monitor)) return true;
    LocalSearch *trial = local_search_create(problem, driver->solver->options->seed);
    if (!trial) return FAIL_MEMORY(driver->solver->error);
    const int *queens;
    int count;
    local_search_run(trial, (uint64_t)TRIAL_WORK_PER_CELL * (uint64_t)board->cells, enough);
    local_search_best(trial, &queens, &count);
    bool beaten = keep_if_better(answer, queens, count);
    local_search_destroy(trial);
    return beaten || construct(driver, board, problem, enough, answer);
}

static bool settled(const Goal *goal, const Answer *answer) {
    return answer->weight >= goal->enough || answer->upper <= goal_limit(goal, answer->weight);
}

/* ---- Lemmas on smaller boards */

static bool search_board(Driver *driver, const Board *board, const Goal *goal, Answer *answer,
                         int *lemma);

static bool prove_smaller(Driver *driver, const Board *board, Proved *result) {
    Proved *proved = proved_on(driver, board);
    if (!proved->limit) {
        Goal optimum = {.enough = NO_TARGET};
        Answer answer = {.vertices = NEW(int, board->cells)};
        if (!answer.vertices) return FAIL_MEMORY(driver->solver->error);
        proved->lemma = NO_LEMMA;
        bool fresh = !driver->solver->resuming;
        bool solved = (!fresh || construct(driver, board, NULL, NO_TARGET, &answer)) &&
                      ((fresh && settled(&optimum, &answer)) ||
                       search_board(driver, board, &optimum, &answer, &proved->lemma));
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
    if (!board_create(&smaller, side, dimension, error)) return false;
    if (driver->solver->resuming && !proved_on(driver, &smaller)->limit) return true;
    if (!prove_smaller(driver, &smaller, &maker.proved)) return false;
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

/* ---- The search */

/* A VIPR certificate has room for one lemma, on the whole board, and for nothing else. */
static bool one_lemma_only(const Solver *solver) {
    return solver->proof && solver->options->proof_format == COCLIQUE_PROOF_VIPR;
}

/* Solves the whole board or a smaller one inside a lemma. If that betters the partition into
 * cliques it sets `lemma`; otherwise, as after an early stop, the partition's bound stays. */
static bool search_board(Driver *driver, const Board *board, const Goal *goal, Answer *answer,
                         int *lemma) {
    Solver *solver = driver->solver;
    bool whole = board == driver->whole, required = one_lemma_only(solver);
    Weight partition = board_partition_size(board, driver->cuts);
    Problem problem;
    Error error = {0};
    bool built =
        board_problem(board, driver->cuts, required ? NULL : solver->monitor, &problem, &error);
    /* A resumed lemma has to be ended even after a stop, which takes no rows. */
    if (!built && error.code == COCLIQUE_ERROR_STOPPED && solver->resuming)
        built = board_conflicts(board, &problem, &error);
    if (!built)
        return error.code == COCLIQUE_ERROR_STOPPED ||
               FAIL(solver->error, error.code, "%s", error.message);
    /* An audit of a smaller board's lemma would not know its slabs. */
    if (!whole) slabs_destroy(&problem.slabs);
    embed(board, driver->whole, problem.origin);
    bool solved = solver->resuming || polish(driver, board, &problem, goal->enough, answer);
    if (goal->report) goal->report(goal->context, answer);
    if (driver->cuts & (COCLIQUE_CUT_LAYER | COCLIQUE_CUT_SUB))
        monitor_phase(solver->monitor, "smaller boards");
    solved = solved && add_lemma_rows(driver, board, &problem.rows);
    if (solved) {
        if (whole) monitor_phase(solver->monitor, "searching");
        driver->in_hand = *board;
        Posing posing = {{pack_position, driver}, .keep = !whole};
        /* A placement that meets the partition needs no more proof than that. */
        Goal capped = *goal;
        if (!required) capped.enough = MIN(goal->enough, partition);
        solved = solve_in_lemma(solver, &problem, &posing, &capped, answer);
        if (required || answer->upper < partition)
            *lemma = posing.lemma;
        else
            answer->upper = partition;
    }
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

static int choose_cuts(const Solver *solver) {
    int cuts = solver->options->cuts, lemmas = COCLIQUE_CUT_LAYER | COCLIQUE_CUT_SUB;
    if (cuts == COCLIQUE_CUTS_DEFAULT) return DEFAULT_CUTS;
    if (!(cuts & lemmas) || !one_lemma_only(solver)) return cuts;
    monitor_warn(solver->monitor, "a VIPR certificate cannot hold layer or sub cuts; they are off");
    return cuts & ~lemmas;
}

static bool begin(Driver *driver, Unpacker *position, Answer *answer) {
    Solver *solver = driver->solver;
    const Board *board = driver->whole;
    answer->weight = answer->count;
    answer->upper = board_partition_size(board, driver->cuts);
    monitor_bounds(solver->monitor, answer->weight, answer->upper);
    if (!position) {
        monitor_phase(solver->monitor, "constructing");
        return construct(driver, board, NULL, driver->goal->enough, answer);
    }
    if (!unpack_position(driver, position, answer)) return false;
    Board in_hand = driver->in_hand;
    return in_hand.cells == board->cells || prove_smaller(driver, &in_hand, &(Proved){0});
}

static bool drive(Driver *driver, Unpacker *position, Answer *answer) {
    Solver *solver = driver->solver;
    const Goal *goal = driver->goal;
    if (!begin(driver, position, answer)) return false;
    report(driver, answer);
    int lemma = NO_LEMMA;
    if (solver->resuming || !settled(goal, answer) || one_lemma_only(solver)) {
        Goal relayed = *goal;
        relayed.report = report;
        relayed.context = driver;
        if (!search_board(driver, driver->whole, &relayed, answer, &lemma)) return false;
        report(driver, answer);
    }
    if (lemma == NO_LEMMA)
        return board_visit_partition(driver->whole, driver->cuts,
                                     (Visitor){log_clique, solver->proof}, solver->error);
    proof_add_lemma(solver->proof);
    return true;
}

bool resume_board(Solver *solver, const Board *board, Unpacker *position, const Goal *goal,
                  Answer *answer) {
    Driver driver = {solver, board,
                     goal,   choose_cuts(solver),
                     answer, .proved = NEW(Proved, board->side * board->dimension)};
    bool ok = (driver.proved || FAIL_MEMORY(solver->error)) && drive(&driver, position, answer);
    free(driver.proved);
    return ok;
}

bool solve_board(Solver *solver, const Board *board, const Goal *goal, Answer *answer) {
    return resume_board(solver, board, NULL, goal, answer);
}
