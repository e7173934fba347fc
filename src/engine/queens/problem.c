/* Turns a board into a Problem: conflicts, the clique pool and generators of the symmetries. */
#include "base/memory.h"
#include "engine/queens/families.h"

enum {
    MAX_POOL_ENTRIES = 1 << 24, /* the default pool of every board is smaller */
    CELLS_BETWEEN_POLLS = 64,
    ROWS_BETWEEN_POLLS = 4096,
};

typedef struct {
    const Board *board;
    Problem *problem;
    Monitor *monitor;
    Error *error;
    int *cells; /* scratch, with room for the whole board */
    bool pool_full;
} Builder;

static bool still_running(const Builder *builder) {
    return !monitor_stopped(builder->monitor) ||
           FAIL(builder->error, COCLIQUE_ERROR_STOPPED, "stopped while building the board");
}

static bool add_conflicts(const Builder *builder) {
    const Board *board = builder->board;
    for (int cell = 0; cell < board->cells; cell++) {
        if (cell % CELLS_BETWEEN_POLLS == 0 && !still_running(builder)) return false;
        Word *conflicts = problem_conflicts(builder->problem, cell);
        if (board->side == 2 || board->dimension == 1) { /* all cells attack one another */
            bitset_fill(conflicts, board->cells);
            bitset_remove(conflicts, cell);
            continue;
        }
        int count = board_attacked(board, cell, builder->cells);
        for (int i = 0; i < count; i++) bitset_add(conflicts, builder->cells[i]);
    }
    return true;
}

static bool add_row(void *context, const int *cells, int count) {
    Builder *builder = context;
    Rows *rows = &builder->problem->rows;
    if (rows->count % ROWS_BETWEEN_POLLS == 0 && !still_running(builder)) return false;
    builder->pool_full = rows->entries + (size_t)count > MAX_POOL_ENTRIES;
    return !builder->pool_full && rows_add_clique(rows, cells, count, builder->error);
}

static bool add_pool(Builder *builder, int cuts) {
    if (board_visit_pool(builder->board, cuts, (Visitor){add_row, builder}, builder->error))
        return true;
    if (builder->pool_full)
        monitor_warn(builder->monitor,
                     "the clique pool is full at %d entries; the bounds go without the rest",
                     MAX_POOL_ENTRIES);
    return builder->pool_full;
}

/* Adds the symmetry that shifts the first `axes` coordinates round by one place, and then mirrors
 * the first if asked. */
static bool add_generator(const Builder *builder, int axes, bool mirror) {
    const Board *board = builder->board;
    int at[MAX_BOARD_DIMENSION];
    for (int cell = 0; cell < board->cells; cell++) {
        board_coordinates(board, cell, at);
        int last = at[axes - 1];
        memmove(at + 1, at, (size_t)(axes - 1) * sizeof *at);
        at[0] = mirror ? board->side + 1 - last : last;
        builder->cells[cell] = board_cell(board, at);
    }
    return problem_add_symmetry(builder->problem, builder->cells, builder->error);
}

/* A mirror, a swap and a cycle of the axes generate all 2^d d! symmetries. */
static bool add_symmetries(const Builder *builder) {
    int dimension = builder->board->dimension;
    if (builder->board->side == 1) return true;
    return add_generator(builder, 1, true) && (dimension < 2 || add_generator(builder, 2, false)) &&
           (dimension < 3 || add_generator(builder, dimension, false));
}

static bool build(Builder *builder, bool in_full, int cuts) {
    if (!problem_create(builder->problem, builder->board->cells, builder->error)) return false;
    builder->cells = NEW(int, builder->board->cells);
    bool built = (builder->cells || FAIL_MEMORY(builder->error)) && add_conflicts(builder) &&
                 (!in_full || (add_pool(builder, cuts) && add_symmetries(builder)));
    free(builder->cells);
    if (!built) problem_destroy(builder->problem);
    return built;
}

bool board_problem(const Board *board, int cuts, Monitor *monitor, Problem *problem, Error *error) {
    return build(&(Builder){board, problem, monitor, .error = error}, true,
                 cuts == COCLIQUE_CUTS_DEFAULT ? DEFAULT_CUTS : cuts);
}

bool board_conflicts(const Board *board, Problem *problem, Error *error) {
    return build(&(Builder){board, problem, .error = error}, false, 0);
}
