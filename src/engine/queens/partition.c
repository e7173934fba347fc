#include "engine/queens/partition.h"

#include "base/memory.h"

static int line_count(const Board *board) { return board->cells / board->side; }

int board_partition_size(const Board *board, int cuts) {
    int blocks = 1;
    for (int axis = 0; axis < board->dimension; axis++) blocks *= (board->side + 1) / 2;
    return cuts & COCLIQUE_CUT_CUBE ? MIN(blocks, line_count(board)) : line_count(board);
}

static int list_line(const Board *board, int line, int *cells) {
    for (int i = 0; i < board->side; i++) cells[i] = line * board->side + i;
    return board->side;
}

/* On an odd side, the last block along each axis is one cell thick. */
static int list_block(const Board *board, int block, int *cells) {
    int count = 1, along = (board->side + 1) / 2;
    cells[0] = 0;
    for (int stride = 1; stride < board->cells; stride *= board->side, block /= along) {
        int at = 2 * (block % along);
        for (int i = 0; i < count; i++) cells[i] += at * stride;
        if (at + 1 == board->side) continue;
        for (int i = 0; i < count; i++) cells[count + i] = cells[i] + stride;
        count *= 2;
    }
    return count;
}

bool board_visit_partition(const Board *board, int cuts, Visitor visitor, Error *error) {
    int size = board_partition_size(board, cuts), *cells = NEW(int, board->cells);
    if (!cells) return FAIL_MEMORY(error);
    bool completed = true;
    for (int part = 0; part < size && completed; part++) {
        int count = size == line_count(board) ? list_line(board, part, cells)
                                              : list_block(board, part, cells);
        completed = visitor.visit(visitor.context, cells, count);
    }
    free(cells);
    return completed;
}
