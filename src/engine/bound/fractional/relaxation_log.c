#include "engine/bound/fractional/relaxation_log.h"

#include "base/memory.h"

enum { MAX_ROUNDED_BITS = 9 };

bool relaxation_log_create(RelaxationLog *log, const Relaxation *relaxation) {
    const Rows *rows = &relaxation->problem->rows;
    *log = (RelaxationLog){.relaxation = relaxation,
                           .max_limit = 1,
                           .sorted = NEW(int, rows->count),
                           .sorted_amounts = NEW(const int16_t *, rows->count),
                           .amounts_of_row = NEW(const int16_t *, rows->count),
                           .cover_row = NEW(int, rows->count),
                           .cover_amount = NEW(uint16_t, rows->count)};
    for (size_t r = 0; r < rows->count; r++)
        log->max_limit = MAX(log->max_limit, rows->row[r].limit);
    return log->sorted && log->sorted_amounts && log->amounts_of_row && log->cover_row &&
           log->cover_amount;
}

void relaxation_log_destroy(RelaxationLog *log) {
    free(log->sorted);
    free(log->sorted_amounts);
    free(log->amounts_of_row);
    free(log->cover_row);
    free(log->cover_amount);
}

static void sort_rows(RelaxationLog *log) {
    const Relaxation *relaxation = log->relaxation;
    const WorkingRows *rows = &relaxation->lanes.rows;
    for (int r = rows->first; r < rows->end; r++) {
        RowRun run = rows->runs[r];
        for (int i = 0; i < run.rows; i++)
            log->amounts_of_row[run.number[i]] = run.y + relaxation_place(relaxation, i, 0);
    }
    int words = bitset_words((int)relaxation->problem->rows.count);
    log->count = bitset_list(rows->has, words, log->sorted);
    for (int i = 0; i < log->count; i++)
        log->sorted_amounts[i] = log->amounts_of_row[log->sorted[i]];
    log->revision = relaxation->revision;
}

static Cover gather_cover(RelaxationLog *log, int lane) {
    if (log->revision != log->relaxation->revision) sort_rows(log);
    const int16_t **amounts = log->sorted_amounts;
    const int *sorted = log->sorted;
    int count = 0, *row = log->cover_row;
    uint16_t *amount = log->cover_amount;
#pragma GCC unroll 4
    for (int i = 0, end = log->count; i < end; i++) {
        int16_t value = amounts[i][lane];
        row[count] = sorted[i];
        amount[count] = (uint16_t)value;
        count += value > 0;
    }
    return (Cover){count, row, amount, log->relaxation->max_weight, WEIGHT_UNIT};
}

void relaxation_log_cover(RelaxationLog *log, ProofStream *proof, const int *excluded,
                          int excluded_count) {
    if (!proof) return;
    Cover cover = gather_cover(log, 0);
    proof_cover(proof, &cover, excluded, excluded_count);
}

/* What it adds to the sum of the amounts to round each up to a multiple of 2^bits. */
static int64_t rounding_cost(const Cover *cover, int bits) {
    int64_t cost = 0;
    for (int i = 0; i < cover->count; i++) cost += -cover->amount[i] & ((1 << bits) - 1);
    return cost;
}

/* Larger amounts leave no gain larger, so rounding up costs only what the rows' limits charge. */
void relaxation_log_refutation(RelaxationLog *log, ProofStream *proof, int lane, int64_t slack) {
    if (!proof) return;
    Cover cover = gather_cover(log, lane);
    int64_t allowed = slack / log->max_limit;
    int bits = 0;
    while (bits < MAX_ROUNDED_BITS && ((2 << bits) - 1) * (int64_t)cover.count <= 2 * allowed)
        bits++;
    while (bits > 0 && rounding_cost(&cover, bits) > allowed) bits--;
    for (int i = 0; i < cover.count; i++)
        log->cover_amount[i] = (uint16_t)((cover.amount[i] + (1 << bits) - 1) >> bits);
    cover.denominator >>= bits;
    proof_cover(proof, &cover, NULL, 0);
}
