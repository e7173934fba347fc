/* Turns a board into a Problem: conflicts, the clique pool, symmetries and slabs. */
#include "base/memory.h"
#include "engine/queens/families.h"
#include "graph/slabs.h"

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

/* A layer falls into its rows, and into its columns. `step` leads along each. */
static bool add_layer(const Builder *builder, int axis, int corner, const int step[2]) {
    int side = builder->board->side;
    Slabs *slabs = &builder->problem->slabs;
    if (!slabs_add(slabs, side, axis, builder->error)) return false;
    for (int line = 0; line < 2 * side; line++) {
        int along = step[line / side], across = step[1 - line / side];
        for (int i = 0; i < side; i++)
            builder->cells[i] = corner + line % side * across + i * along;
        if (!slabs_add_class(slabs, builder->cells, side, builder->error)) return false;
    }
    return true;
}

/* Only a layer of two dimensions commonly has a queen on each line, and only in three do those part
 * the board into few slabs. */
static bool add_slabs(const Builder *builder) {
    int side = builder->board->side, stride[] = {side * side, side, 1};
    if (builder->board->dimension != 3 || side < 4 || side > MAX_CLASS_SIZE) return true;
    for (int axis = 0; axis < 3; axis++)
        for (int at = 0; at < side; at++)
            if (!add_layer(builder, axis, at * stride[axis],
                           (int[]){stride[(axis + 1) % 3], stride[(axis + 2) % 3]}))
                return false;
    return slabs_finish(builder->problem, builder->error);
}

static bool build(Builder *builder, bool in_full, int cuts) {
    if (!problem_create(builder->problem, builder->board->cells, builder->error)) return false;
    builder->cells = NEW(int, builder->board->cells);
    bool built =
        (builder->cells || FAIL_MEMORY(builder->error)) && add_conflicts(builder) &&
        (!in_full || (add_pool(builder, cuts) && add_symmetries(builder) && add_slabs(builder)));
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
