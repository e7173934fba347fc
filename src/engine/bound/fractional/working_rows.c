#include "engine/bound/fractional/working_rows.h"

#include "base/memory.h"

/* Copies of a fixed length need no call. So arrays of members end with a block to spare, and the
 * lanes are cleared as one or two blocks. */
enum { MEMBER_BLOCK = 8, LANE_BLOCK = 16 };
enum { PREFETCH_ROWS = 6 };

static Word *members_of_wide(const WorkingRows *rows, int run) {
    return rows->wide_members + (size_t)(run - rows->first_wide) * (size_t)rows->problem->words;
}

static void run_destroy(RowRun *run) {
    free(run->member);
    free(run->y);
    free(run->number);
}

static bool grow_run(RowRun *run, int lanes) {
    size_t capacity = 2 * (size_t)run->capacity + 1, count = (size_t)run->rows;
    size_t row_bytes = (size_t)run->size * sizeof *run->member;
    size_t amount_bytes = (size_t)lanes * sizeof *run->y;
    RowRun grown = *run;
    grown.capacity = (int)capacity;
    grown.member = NEW(uint32_t, capacity * (size_t)run->size + MEMBER_BLOCK);
    grown.y = allocate_aligned(capacity, amount_bytes);
    grown.number = NEW(int, capacity);
    if (!grown.member || !grown.y || !grown.number) {
        run_destroy(&grown);
        return false;
    }
    if (count) {
        memcpy(grown.member, run->member, count * row_bytes);
        memcpy(grown.y, run->y, count * amount_bytes);
        memcpy(grown.number, run->number, count * sizeof *run->number);
    }
    run_destroy(run);
    *run = grown;
    return true;
}

static bool create_wide_runs(WorkingRows *rows) {
    const Rows *all = &rows->problem->rows;
    for (int number = 0, r = rows->first_wide; r < rows->end; number++) {
        if (all->row[number].limit <= 1) continue;
        RowRun *run = &rows->runs[r];
        run->size = all->row[number].size;
        if (!grow_run(run, rows->lanes)) return false;
        run->number[0] = number;
        for (int j = 0; j < run->size; j++)
            bitset_add(members_of_wide(rows, r), rows_members(all, (size_t)number)[j]);
        rows->wide_run[number] = r++;
    }
    return true;
}

bool working_rows_create(WorkingRows *rows, const Problem *problem, int lanes) {
    const Rows *all = &problem->rows;
    int longest = 0, wide = 0;
    for (size_t r = 0; r < all->count; r++) {
        if (all->row[r].limit <= 1) longest = MAX(longest, all->row[r].size);
        wide += all->row[r].limit > 1;
    }
    *rows = (WorkingRows){.problem = problem,
                          .lanes = lanes,
                          .runs = NEW(RowRun, longest + wide),
                          .first = longest,
                          .first_wide = longest,
                          .end = longest + wide,
                          .has = NEW(Word, bitset_words((int)all->count)),
                          .offset = NEW(uint32_t, problem->vertices),
                          .wide_members = NEW(Word, (size_t)wide * (size_t)problem->words),
                          .wide_run = NEW(int, wide ? all->count : 0),
                          .scratch = NEW(uint32_t, longest + MEMBER_BLOCK)};
    if (!rows->runs || !rows->has || !rows->offset || !rows->wide_members || !rows->wide_run ||
        !rows->scratch)
        return false;
    for (int r = 0; r < longest; r++) rows->runs[r] = (RowRun){.size = longest - r, .limit = 1};
    return create_wide_runs(rows);
}

void working_rows_destroy(WorkingRows *rows) {
    for (int r = 0; rows->runs && r < rows->end; r++) run_destroy(&rows->runs[r]);
    free(rows->runs);
    free(rows->has);
    free(rows->offset);
    free(rows->wide_members);
    free(rows->wide_run);
    free(rows->scratch);
}

/* Lists the offsets of a row's candidates, and returns how many there are. */
static int restrict_row(const WorkingRows *rows, int number, uint32_t *kept) {
    const Rows *all = &rows->problem->rows;
    const int *member = rows_members(all, (size_t)number);
    const uint32_t *offset = rows->offset;
    int size = 0;
    for (int j = 0, end = all->row[number].size; j < end; j++) {
        uint32_t place = kept[size] = offset[member[j]];
        size += place != NO_OFFSET;
    }
    return size;
}

void working_rows_reset(WorkingRows *rows, const Word *chosen) {
    const Problem *problem = rows->problem;
    for (int r = rows->first; r < rows->end; r++) {
        RowRun *run = &rows->runs[r];
        for (int i = 0; i < run->rows; i++) bitset_remove(rows->has, run->number[i]);
        run->rows = 0;
        if (r < rows->first_wide) continue;
        int limit = problem->rows.row[run->number[0]].limit;
        for (int w = 0; w < problem->words; w++)
            limit -= __builtin_popcountll(members_of_wide(rows, r)[w] & chosen[w]);
        run->limit = MAX(limit, 1);
        run->size = restrict_row(rows, run->number[0], run->member);
        run->used = 0;
    }
    rows->first = rows->first_wide;
}

static void append(WorkingRows *rows, RowRun *run, int number, int16_t amount) {
    int16_t *y = run->y + (size_t)run->rows * (size_t)rows->lanes;
    memset(y, 0, LANE_BLOCK * sizeof *y);
    memset(y + rows->lanes - LANE_BLOCK, 0, LANE_BLOCK * sizeof *y);
    y[0] = amount;
    run->number[run->rows++] = number;
    bitset_add(rows->has, number);
}

static bool add_row(WorkingRows *rows, int number, int16_t amount) {
    if (rows->problem->rows.row[number].limit > 1) {
        RowRun *run = &rows->runs[rows->wide_run[number]];
        if (run->size > run->limit) append(rows, run, number, amount);
        return true;
    }
    int size = restrict_row(rows, number, rows->scratch);
    if (size < 2) return true;
    RowRun *run = &rows->runs[rows->first_wide - size];
    if (run->rows == run->capacity && !grow_run(run, rows->lanes)) return false;
    rows->first = MIN(rows->first, rows->first_wide - size);
    uint32_t *member = run->member + (size_t)run->rows * (size_t)size;
    memcpy(member, rows->scratch, MEMBER_BLOCK * sizeof *member);
    if (size > MEMBER_BLOCK) memcpy(member, rows->scratch, (size_t)size * sizeof *member);
    append(rows, run, number, amount);
    return true;
}

bool working_rows_add(WorkingRows *rows, const int *number, const int16_t *amount, int count) {
    const Rows *all = &rows->problem->rows;
    for (int i = 0; i < count; i++) {
        __builtin_prefetch(&all->row[number[MIN(i + 2 * PREFETCH_ROWS, count - 1)]]);
        __builtin_prefetch(rows_members(all, (size_t)number[MIN(i + PREFETCH_ROWS, count - 1)]));
        if (!add_row(rows, number[i], (int16_t)(amount ? amount[i] : 0))) return false;
    }
    return true;
}

void working_rows_add_wide(WorkingRows *rows) {
    for (RowRun *run = rows->runs + rows->first_wide; run < rows->runs + rows->end; run++)
        if (!run->rows && run->size > run->limit) append(rows, run, run->number[0], 0);
}

void working_rows_take(WorkingRows *rows, int vertex, int lane) {
    for (int r = rows->first_wide; r < rows->end; r++) {
        uint32_t holds = bitset_has(members_of_wide(rows, r), vertex);
        rows->runs[r].used = (rows->runs[r].used & ~(1U << lane)) | holds << lane;
    }
}
