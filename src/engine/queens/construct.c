#include "engine/queens/construct.h"

#include "base/memory.h"
#include "engine/heuristic/swap_search.h"
#include "engine/queens/modular.h"

enum {
    WORK_PER_CELL = 6000,  /* for all patterns, in units of about a nanosecond */
    MODULUS_SHARE = 2,     /* one modulus gets at most one part in so many of what is left */
    PATTERN_SLACK = 50,    /* patterns within one part in so many of the largest are completed */
    LARGEST_OVER_MEAN = 2, /* no pattern is expected to beat its form's mean by a greater factor */
    LARGEST_RIM = 2,       /* by which a modulus may fall short of the side */
    POLISH_WORK_PER_CELL = 2000, /* for one pattern */
    POLISH_WORK = 800000000,     /* for all */
};

typedef struct {
    const Problem *problem;
    SwapSearch *search;
    Record record;
} Polisher;

typedef struct {
    const Board *board;
    Monitor *monitor;
    Polisher *polisher; /* NULL: patterns are only completed greedily */
    int enough;
    int64_t work; /* left for the modulus in hand */
    bool out_of_memory;

    int *best, best_count;
    int *queens, count; /* the placement being made */
    bool *attacked;     /* or taken */
    int *scratch;
    int *value; /* of the form, on each cell */
    int largest_pattern;
} Builder;

/* ---- Placements */

static void clear_board(Builder *builder) {
    builder->count = 0;
    memset(builder->attacked, 0, (size_t)builder->board->cells * sizeof *builder->attacked);
}

static void place_if_safe(Builder *builder, int cell) {
    if (builder->attacked[cell]) return;
    builder->queens[builder->count++] = cell;
    builder->attacked[cell] = true;
    int count = board_attacked(builder->board, cell, builder->scratch);
    for (int i = 0; i < count; i++) builder->attacked[builder->scratch[i]] = true;
    builder->work -= 2 * count + 10 * builder->board->side;
}

static void complete_and_keep(Builder *builder) {
    for (int cell = 0; cell < builder->board->cells; cell++) place_if_safe(builder, cell);
    builder->work -= 2 * builder->board->cells;
    if (builder->count <= builder->best_count) return;
    builder->best_count = builder->count;
    memcpy(builder->best, builder->queens, (size_t)builder->count * sizeof *builder->best);
}

/* ---- Two dimensions */

/* The column of a row's queen, both from 0, on a board of even side from 4. The lower half is the
 * upper half turned about the centre. Its walk starts in column 1, unless the side is 2 modulo 6:
 * then the two halves would share a diagonal, and it starts in the middle and wraps round. */
static int knight_column(int side, int row) {
    if (row >= side / 2) return side - 1 - knight_column(side, side - 1 - row);
    return (2 * row + (side % 6 == 2 ? side / 2 - 1 : 1)) % side;
}

/* The walks leave the main diagonal free, so on an odd side the completion adds the last corner. */
static void place_knight_walks(Builder *builder) {
    int side = builder->board->side, even = side - side % 2;
    clear_board(builder);
    for (int row = 0; row < even; row++)
        place_if_safe(builder, row * side + knight_column(even, row));
    complete_and_keep(builder);
}

/* ---- Modular patterns */

static bool may_go_on(const Builder *builder) {
    return builder->best_count < builder->enough && !builder->out_of_memory &&
           !monitor_stopped(builder->monitor);
}

/* Searches on from the placement being made. */
static void polish(Builder *builder, Polisher *polisher) {
    const Problem *problem = polisher->problem;
    Record *record = &polisher->record;
    bitset_clear(record->set, problem->words);
    for (int i = 0; i < builder->count; i++) bitset_add(record->set, builder->queens[i]);
    record->weight = builder->count;
    uint64_t work = (uint64_t)POLISH_WORK_PER_CELL * (uint64_t)problem->vertices;
    swap_search_start(polisher->search, problem, STRATEGY_POLISH, record->set);
    builder->work -= (int64_t)swap_search_run(polisher->search, work, builder->enough, record);
    clear_board(builder);
    BITSET_FOR_EACH (cell, record->set, problem->words) place_if_safe(builder, cell);
    complete_and_keep(builder);
}

/* With a modulus below the side the pattern repeats, and only the first copy of a queen stays. */
static void place_pattern(Builder *builder, int value) {
    clear_board(builder);
    for (int cell = 0; cell < builder->board->cells; cell++)
        if (builder->value[cell] == value) place_if_safe(builder, cell);
    complete_and_keep(builder);
    if (builder->polisher) polish(builder, builder->polisher);
}

/* Completes the form's patterns that are about as large as any so far. */
static bool try_form(void *context, const Form *form) {
    Builder *builder = context;
    for (int value = 0; value < form->modulus; value++)
        builder->largest_pattern = MAX(builder->largest_pattern, form->tally[value]);
    int least = builder->largest_pattern - builder->largest_pattern / PATTERN_SLACK;
    bool evaluated = false;
    for (int value = 0; value < form->modulus; value++) {
        if (form->tally[value] < least) continue;
        if (!evaluated) modular_evaluate(form, builder->board, builder->value);
        evaluated = true;
        place_pattern(builder, value);
        if (builder->work <= 0 || !may_go_on(builder)) return false;
    }
    return true;
}

/* Returns the work spent. */
static int64_t try_modulus(Builder *builder, int modulus, int64_t work) {
    const Board *board = builder->board;
    builder->work = work;
    if (!modular_visit_forms(MIN(modulus, board->side), board->dimension, modulus, &builder->work,
                             try_form, builder))
        builder->out_of_memory = true;
    return work - builder->work;
}

static void try_moduli(Builder *builder, int64_t work) {
    const Board *board = builder->board;
    if (board->dimension < 3 || board->side < 3) return;
    int least = 1 << board->dimension; /* the corners of a unit cube need different values */
    for (int modulus = MAX(least, board->side); work > 0 && may_go_on(builder); modulus++) {
        if (modulus * builder->best_count > LARGEST_OVER_MEAN * board->cells) break;
        work -= try_modulus(builder, modulus, work / MODULUS_SHARE);
    }
    least = MAX(least, board->side - LARGEST_RIM);
    for (int modulus = board->side - 1; modulus >= least && may_go_on(builder); modulus--)
        work -= try_modulus(builder, modulus, work);
}

static void construct(Builder *builder, Polisher *polisher) {
    const Board *board = builder->board;
    complete_and_keep(builder);
    if (board->dimension == 2 && board->side >= 4) place_knight_walks(builder);
    try_moduli(builder, (int64_t)WORK_PER_CELL * board->cells);
    /* Only now is it known which patterns are large enough to be worth a search. */
    builder->polisher = polisher;
    if (polisher) try_moduli(builder, POLISH_WORK);
}

static int build(const Board *board, Polisher *polisher, Weight enough, Monitor *monitor,
                 int *queens) {
    Builder builder = {.board = board,
                       .monitor = monitor,
                       .enough = (int)MIN(MAX(enough, 0), board->cells / board->side),
                       .best = queens,
                       .queens = NEW(int, 3 * board->cells),
                       .attacked = NEW(bool, board->cells)};
    builder.out_of_memory = !builder.queens || !builder.attacked;
    if (!builder.out_of_memory) {
        builder.scratch = builder.queens + board->cells;
        builder.value = builder.scratch + board->cells;
        construct(&builder, polisher);
    }
    free(builder.queens);
    free(builder.attacked);
    return builder.out_of_memory ? -1 : builder.best_count;
}

int board_construct(const Board *board, Weight enough, Monitor *monitor, int *queens) {
    return build(board, NULL, enough, monitor, queens);
}

int board_construct_polished(const Board *board, const Problem *problem, uint64_t seed,
                             Weight enough, Monitor *monitor, int *queens) {
    Random random = random_seeded(seed);
    Polisher polisher = {
        problem, swap_search_create(problem->vertices, &random), {NEW(Word, problem->words), 0}};
    int count = polisher.search && polisher.record.set
                    ? build(board, &polisher, enough, monitor, queens)
                    : -1;
    swap_search_destroy(polisher.search);
    free(polisher.record.set);
    return count;
}
