#include "engine/queens/board.h"

#include <stdlib.h>

bool board_create(Board *board, long long side, long long dimension, Error *error) {
    if (side < 1)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                    "the side of a board must be at least 1, not %lld", side);
    if (dimension < 1)
        return FAIL(error, COCLIQUE_ERROR_ARGUMENT,
                    "the dimension of a board must be at least 1, not %lld", dimension);
    long long cells = 1;
    for (long long axis = 0; side > 1 && axis < dimension; axis++) {
        if (side > MAX_BOARD_CELLS / cells)
            return FAIL(error, COCLIQUE_ERROR_LIMIT,
                        "the board is too large: it has %lld^%lld cells, and the limit is %d", side,
                        dimension, MAX_BOARD_CELLS);
        cells *= side;
    }
    if (dimension > MAX_BOARD_DIMENSION)
        return FAIL(error, COCLIQUE_ERROR_LIMIT,
                    "the board is too large: it has %lld dimensions, and the limit is %d",
                    dimension, MAX_BOARD_DIMENSION);
    *board = (Board){(int)side, (int)dimension, (int)cells};
    return true;
}

int board_cell(const Board *board, const int *coordinates) {
    int cell = 0;
    for (int axis = 0; axis < board->dimension; axis++) {
        if (coordinates[axis] < 1 || coordinates[axis] > board->side) return -1;
        cell = cell * board->side + coordinates[axis] - 1;
    }
    return cell;
}

void board_coordinates(const Board *board, int cell, int *coordinates) {
    for (int axis = board->dimension - 1; axis >= 0; axis--, cell /= board->side)
        coordinates[axis] = cell % board->side + 1;
}

bool board_attacks(const Board *board, int a, int b) {
    int distance = 0;
    for (; a != b; a /= board->side, b /= board->side) {
        int apart = abs(a % board->side - b % board->side);
        if (apart && distance && apart != distance) return false;
        if (apart) distance = apart;
    }
    return distance > 0;
}

/* The cells at one distance are a product over the axes of "stay, go down or go up", less the
 * choice to stay on every axis. */
static int attacked_at_distance(const Board *board, int cell, const int *at, int distance,
                                int *attacked) {
    int count = 0;
    for (int axis = board->dimension - 1, step = distance; axis >= 0; axis--, step *= board->side) {
        int earlier = count;
        for (int sign = -1; sign <= 1; sign += 2) {
            int moved = at[axis] + sign * distance;
            if (moved < 1 || moved > board->side) continue;
            attacked[count++] = cell + sign * step;
            for (int i = 0; i < earlier; i++) attacked[count + i] = attacked[i] + sign * step;
            count += earlier;
        }
    }
    return count;
}

int board_attacked(const Board *board, int cell, int *attacked) {
    int at[MAX_BOARD_DIMENSION], count = 0;
    board_coordinates(board, cell, at);
    for (int distance = 1; distance < board->side; distance++)
        count += attacked_at_distance(board, cell, at, distance, attacked + count);
    return count;
}
