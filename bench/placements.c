/* Local search alone, for large placements: placements SIDE DIMENSION SECONDS SEED > FILE.
 *
 * `solve` gives it half of its time at most. Each lap starts afresh, every second one from the best
 * construction. The best placement goes to standard output, and each lap's size to standard error.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "board_arguments.h"
#include "engine/heuristic/local_search.h"
#include "engine/queens/construct.h"
#include "results/solution/solution.h"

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

static bool search_board(const Board *board, const Problem *problem, double seconds, uint64_t seed,
                         Error *error) {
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
    SolutionSpace space = {NULL, board->side, board->dimension};
    ok = ok ? solution_write("-", space, best.cells, best.count, error) : FAIL_MEMORY(error);
    free(built.cells);
    free(best.cells);
    return ok;
}

int main(int count, char **arguments) {
    Board board;
    Problem problem;
    Error error = {.message = "usage: placements SIDE DIMENSION SECONDS SEED"};
    bool ok = count == 5 && board_from_arguments(arguments, &board, &problem, &error);
    if (ok) {
        ok = search_board(&board, &problem, strtod(arguments[3], NULL),
                          strtoull(arguments[4], NULL, 10), &error);
        problem_destroy(&problem);
    }
    if (!ok) fprintf(stderr, "%s\n", error.message);
    return !ok;
}
