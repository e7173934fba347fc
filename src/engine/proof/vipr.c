/* Every branch and every exclusion splits a case into "x >= 1" and "x <= 0". A case gets its bound
 * whenever the search reaches it, and the splits are undone at the end, latest first.
 */
#include "engine/proof/vipr.h"

#include "base/memory.h"
#include "engine/proof/vipr_text.h"

typedef struct {
    Constraint constraint; /* objective <= value; 0 if there is none yet */
    long long value;
} Proved;

typedef struct {
    Proved bound;
    Constraint taken; /* the assumption of its first half, if it has been split; else 0 */
    size_t halves;    /* the place of its two halves */
} Case;

typedef struct {
    enum { FREE, TAKEN, EXCLUDED, ATTACKED } state;
    int attacker;
    Constraint assumption;
} Cell;

typedef struct {
    size_t open_case;
    int depth;
    bool deferred;
    Proved bound;
    Cell cell[];
} Stage;

struct Vipr {
    ViprText text;
    int cells;
    Rows rows;
    Constraint *row_constraint; /* 0 until it is needed */
    Case *cases;
    Stage **stack, **obligation;
    size_t case_count, case_capacity, obligations, obligation_capacity;
    int top;
    long long *covered, *coefficient, total; /* of the combination being built */
    bool failed;
    Error error;
};

static bool or_no_memory(Vipr *vipr, bool success) {
    if (!success && !vipr->failed) vipr->failed = !FAIL_MEMORY(&vipr->error);
    return success;
}

void vipr_refuse(Vipr *vipr, const char *what) {
    if (!vipr->failed)
        error_set(&vipr->error, COCLIQUE_ERROR_ARGUMENT, "a VIPR certificate cannot hold %s", what);
    vipr->failed = true;
}

bool vipr_failed(const Vipr *vipr) { return vipr->failed || ferror(vipr->text.spool); }

static Stage *copy_stage(Vipr *vipr, const Stage *stage) {
    size_t size = sizeof(Stage) + (size_t)vipr->cells * sizeof(Cell);
    Stage *copy = allocate(1, size);
    if (or_no_memory(vipr, copy) && stage) memcpy(copy, stage, size);
    return copy;
}

static uint64_t add_obligation(Vipr *vipr, const Stage *stage) {
    size_t count = vipr->obligations + 1;
    if (!or_no_memory(
            vipr, reserve(&vipr->obligation, &vipr->obligation_capacity, count, sizeof(Stage *))))
        return 0;
    vipr->obligation[vipr->obligations] = copy_stage(vipr, stage);
    return vipr->obligations++;
}

Vipr *vipr_create(const ProofSubject *subject, Error *error) {
    Vipr *vipr = NEW(Vipr, 1);
    int side = subject->complement ? 0 : subject->side;
    if ((vipr || FAIL_MEMORY(error)) &&
        vipr_text_create(&vipr->text, side, subject->dimension, error)) {
        vipr->cells = vipr->text.board.cells;
        vipr->stack = NEW(Stage *, vipr->cells + 1);
        vipr->covered = NEW(long long, vipr->cells);
        vipr->coefficient = NEW(long long, vipr->cells);
        vipr->cases = NEW(Case, vipr->case_capacity = vipr->case_count = 1);
        add_obligation(vipr, NULL);
        if (vipr->stack && vipr->covered && vipr->coefficient && vipr->cases && !vipr->failed)
            return vipr;
        (void)FAIL_MEMORY(error);
    }
    vipr_destroy(vipr);
    return NULL;
}

void vipr_destroy(Vipr *vipr) {
    if (!vipr) return;
    for (int depth = 0; vipr->stack && depth <= vipr->cells; depth++) free(vipr->stack[depth]);
    for (size_t i = 0; i < vipr->obligations; i++) free(vipr->obligation[i]);
    vipr_text_destroy(&vipr->text);
    rows_destroy(&vipr->rows);
    free(vipr->row_constraint);
    free(vipr->cases);
    free(vipr->stack);
    free(vipr->obligation);
    free(vipr->covered);
    free(vipr->coefficient);
    free(vipr);
}

void vipr_rows(Vipr *vipr, const Rows *rows) {
    vipr->rows.count = vipr->rows.entries = 0;
    free(vipr->row_constraint);
    vipr->row_constraint = NEW(Constraint, rows->count);
    or_no_memory(vipr, vipr->row_constraint);
    for (size_t i = 0; i < rows->count && !vipr->failed; i++) {
        if (rows->row[i].lemma != NO_LEMMA) vipr_refuse(vipr, "layer or sub cuts");
        or_no_memory(vipr,
                     rows_add_clique(&vipr->rows, rows_members(rows, i), rows->row[i].size, NULL));
    }
}

/* ---- Bounds */

static void add_clique(Vipr *vipr, Constraint clique, const int *cells, int count,
                       long long amount) {
    vipr_add_term(&vipr->text, clique, amount);
    for (int i = 0; i < count; i++) vipr->covered[cells[i]] += amount;
    vipr->total += amount;
}

/* Brings a cell that is not taken to the wanted coefficient. */
static void level_cell(Vipr *vipr, const Cell *cell, int v) {
    ViprText *text = &vipr->text;
    long long lack = vipr->coefficient[v] - vipr->covered[v];
    if (lack <= 0)
        vipr_add_term(text, vipr_at_least_zero(v), lack);
    else if (cell->state == EXCLUDED)
        vipr_add_term(text, cell->assumption, lack);
    else if (cell->state == ATTACKED)
        add_clique(vipr, vipr_pair(text, v, cell->attacker), &cell->attacker, 1, lack);
    else
        add_clique(vipr, vipr_at_most_one(text, v), NULL, 0, lack);
}

/* Completes the cliques added so far to "scale * objective + surplus of the kept cells <= total".
 */
static Constraint complete(Vipr *vipr, const Stage *stage, long long scale, const int *kept,
                           int count) {
    for (int v = 0; v < vipr->cells; v++) vipr->coefficient[v] = scale;
    for (int i = 0; i < count; i++) vipr->coefficient[kept[i]] = MAX(vipr->covered[kept[i]], scale);
    for (int v = 0; v < vipr->cells; v++)
        if (stage->cell[v].state != TAKEN) level_cell(vipr, &stage->cell[v], v);
    for (int v = 0; v < vipr->cells; v++) {
        long long lack = scale - vipr->covered[v];
        vipr->covered[v] = 0;
        if (stage->cell[v].state != TAKEN) continue;
        add_clique(vipr, lack > 0 ? vipr_at_most_one(&vipr->text, v) : stage->cell[v].assumption,
                   NULL, 0, lack);
    }
    return vipr_combine(&vipr->text, vipr->coefficient, vipr->total);
}

/* Splits the open case, and returns the half with the cell taken. The stage keeps the other. */
static Case *split(Vipr *vipr, Stage *stage, int v) {
    if (!or_no_memory(vipr, RESERVE(vipr->cases, vipr->case_capacity, vipr->case_count + 2)))
        return NULL;
    Case *halves = &vipr->cases[vipr->case_count];
    halves[0] = halves[1] = (Case){0};
    vipr->cases[stage->open_case] =
        (Case){.taken = vipr_assume(&vipr->text, v, true), .halves = vipr->case_count};
    stage->cell[v] = (Cell){.state = EXCLUDED, .assumption = vipr_assume(&vipr->text, v, false)};
    stage->open_case = vipr->case_count + 1;
    vipr->case_count += 2;
    return halves;
}

/* Ends a combination with the stage's bound, and then one for each excluded cell, if taken. */
static void conclude(Vipr *vipr, Stage *stage, long long scale, const int *excluded, int count) {
    ViprText *text = &vipr->text;
    Constraint sum = complete(vipr, stage, scale, excluded, count);
    for (int tried = -1; tried < count; tried++) {
        Case *half = tried < 0 ? NULL : split(vipr, stage, excluded[tried]);
        long long total = vipr->total;
        vipr_add_term(text, sum, 1);
        for (int i = 0; i < count; i++) {
            long long surplus = vipr->coefficient[excluded[i]] - scale;
            Constraint taken = stage->cell[excluded[i]].assumption - 1;
            vipr_add_term(text, i == tried ? taken : vipr_at_least_zero(excluded[i]), -surplus);
            if (i == tried) total -= surplus;
        }
        long long value = MAX(total, 0) / scale;
        Proved bound = {vipr_round(text, scale, value), value};
        if (half)
            half->bound = bound;
        else if (!stage->bound.constraint || value < stage->bound.value)
            stage->bound = bound;
    }
    vipr->total = 0;
}

void vipr_cover(Vipr *vipr, const Cover *cover, const int *excluded, int excluded_count) {
    if (vipr->failed) return;
    for (int i = 0; i < cover->count; i++) {
        int amount = cover->amount[(size_t)i * (size_t)cover->stride];
        if (!amount) continue;
        const int *cells = rows_members(&vipr->rows, (size_t)cover->row[i]);
        int size = vipr->rows.row[cover->row[i]].size;
        Constraint *clique = &vipr->row_constraint[cover->row[i]];
        if (!*clique) *clique = vipr_clique(&vipr->text, cells, size);
        add_clique(vipr, *clique, cells, size, amount * cover->numerator);
    }
    conclude(vipr, vipr->stack[vipr->top], cover->denominator, excluded, excluded_count);
}

/* Gives the open case the stage's bound, or the number of its cells if that is less. */
static void settle(Vipr *vipr, Stage *stage) {
    long long cells = 0;
    for (int v = 0; v < vipr->cells; v++) cells += stage->cell[v].state <= TAKEN;
    if (!stage->bound.constraint || cells < stage->bound.value) conclude(vipr, stage, 1, NULL, 0);
    vipr->cases[stage->open_case].bound = stage->bound;
}

/* ---- The tree */

void vipr_resume(Vipr *vipr, uint64_t obligation) {
    if (vipr->failed) return;
    Stage *stage = vipr->obligation[obligation];
    if (!stage) {
        vipr_refuse(vipr, "a second lemma");
        return;
    }
    vipr->obligation[obligation] = NULL;
    vipr->stack[vipr->top = stage->depth] = stage;
}

void vipr_branch(Vipr *vipr, int cell) {
    if (vipr->failed) return;
    Stage *parent = vipr->stack[vipr->top];
    Stage *child = split(vipr, parent, cell) ? copy_stage(vipr, parent) : NULL;
    if (!child) return;
    vipr->stack[child->depth = ++vipr->top] = child;
    child->open_case--;
    child->cell[cell] = (Cell){.state = TAKEN, .assumption = parent->cell[cell].assumption - 1};
    for (int v = 0; v < vipr->cells; v++)
        if (child->cell[v].state == FREE && board_attacks(&vipr->text.board, cell, v))
            child->cell[v] = (Cell){.state = ATTACKED, .attacker = cell};
}

void vipr_close(Vipr *vipr) {
    if (vipr->failed) return;
    Stage *stage = vipr->stack[vipr->top];
    if (!stage->deferred) settle(vipr, stage);
    free(stage);
    vipr->stack[vipr->top--] = NULL;
}

uint64_t vipr_defer(Vipr *vipr, int depth) {
    if (vipr->failed) return ROOT_OBLIGATION;
    uint64_t obligation = add_obligation(vipr, vipr->stack[depth]);
    vipr->stack[depth]->deferred = true;
    return obligation;
}

bool vipr_finish(Vipr *vipr, Sink *sink, const int *solution, int count, Weight upper,
                 Error *error) {
    for (size_t i = 0; i < vipr->obligations && !vipr->failed; i++)
        if (vipr->obligation[i]) settle(vipr, vipr->obligation[i]);
    for (size_t i = vipr->case_count; i-- > 0 && !vipr->failed;) {
        Case *whole = &vipr->cases[i];
        if (!whole->taken) continue;
        Proved first = vipr->cases[whole->halves].bound,
               second = vipr->cases[whole->halves + 1].bound;
        long long value = MAX(first.value, second.value);
        whole->bound = (Proved){
            vipr_unsplit(&vipr->text, whole->taken, first.constraint, second.constraint, value),
            value};
    }
    if (vipr->cases[0].bound.value > upper) vipr_refuse(vipr, "the steps behind this bound");
    if (vipr->failed) return FAIL(error, vipr->error.code, "%s", vipr->error.message);
    vipr_add_term(&vipr->text, vipr->cases[0].bound.constraint, 1);
    vipr_round(&vipr->text, 1, upper);
    return vipr_text_write(&vipr->text, sink, solution, count, upper, error);
}
