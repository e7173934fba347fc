/* Local search alone, for large placements: placements SIDE DIMENSION SECONDS SEED > FILE.
 *
 * `solve` gives it half of its time at most. Each lap starts afresh, every second one from the best
 * construction. The best placement goes to standard output, and each lap's size to standard error.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "heuristic/local_search.h"
#include "queens/construct.h"

enum { LAP_SECONDS = 60, SLICE = 100000000 };

typedef struct {
    int *cells, count;
} Placement;

/* False when out of memory. */
static bool run_lap(const Problem *problem, const Placement *start, uint64_t seed, double end,
                    Placement *best) {
    LocalSearch *search = local_search_create(problem, seed);
    if (!search) return false;
    if (start) local_search_offer(search, start->cells, start->count);
    do local_search_run(search, SLICE, problem->vertices);
    while (clock_seconds() < end);
    const int *cells;
    int count;
    local_search_best(search, &cells, &count);
    fprintf(stderr, "%d from %s\n", count, start ? "the construction" : "nothing");
    if (count > best->count) {
        memcpy(best->cells, cells, (size_t)count * sizeof *cells);
        best->count = count;
    }
    local_search_destroy(search);
    return true;
}

static void print_placement(const Board *board, const Placement *placement) {
    for (int i = 0; i < placement->count; i++) {
        int at[MAX_BOARD_DIMENSION];
        board_coordinates(board, placement->cells[i], at);
        for (int axis = 0; axis < board->dimension; axis++)
            printf("%d%c", at[axis], axis + 1 < board->dimension ? ' ' : '\n');
    }
}

static bool search_board(const Board *board, const Problem *problem, double seconds,
                         uint64_t seed) {
    Placement built = {NEW(int, board->cells), -1}, best = {NEW(int, board->cells), 0};
    double end = clock_seconds() + seconds;
    if (built.cells && best.cells)
        built.count =
            board_construct_polished(board, problem, seed, board->cells, NULL, built.cells);
    bool ok = built.count >= 0;
    for (uint64_t lap = 0; ok && (lap == 0 || clock_seconds() < end); lap++) {
        double lap_end = clock_seconds() + LAP_SECONDS;
        ok = run_lap(problem, lap % 2 ? NULL : &built, seed << 32 | lap, MIN(lap_end, end), &best);
    }
    if (ok) print_placement(board, &best);
    free(built.cells);
    free(best.cells);
    return ok;
}

int main(int count, char **arguments) {
    Board board;
    Problem problem;
    Error error = {.message = "usage: placements SIDE DIMENSION SECONDS SEED"};
    if (count != 5 ||
        !board_create(&board, strtoll(arguments[1], NULL, 10), strtoll(arguments[2], NULL, 10),
                      &error) ||
        !board_problem(&board, COCLIQUE_CUTS_DEFAULT, NULL, &problem, &error)) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    bool ok = search_board(&board, &problem, strtod(arguments[3], NULL),
                           strtoull(arguments[4], NULL, 10));
    problem_destroy(&problem);
    if (!ok) fputs("out of memory\n", stderr);
    return !ok;
}
