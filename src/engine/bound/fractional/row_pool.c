#include "engine/bound/fractional/row_pool.h"

#include "base/memory.h"

/* A row on its way into a pool. The members of these lie in order in builder->member. */
typedef struct KeptRow {
    int number, size;
} KeptRow;

bool pool_builder_create(PoolBuilder *builder, const Problem *problem, int lanes) {
    const Rows *rows = &problem->rows;
    int longest = 0;
    for (size_t r = 0; r < rows->count; r++) longest = MAX(longest, rows->row[r].size);
    *builder = (PoolBuilder){.problem = problem,
                             .shift = __builtin_ctz((unsigned)lanes),
                             .longest = longest,
                             .is_candidate = NEW(bool, problem->vertices),
                             .member = NEW(uint32_t, rows->entries + 1),
                             .kept = NEW(KeptRow, rows->count + 1),
                             .next_row = NEW(int, longest + 1),
                             .next_entry = NEW(int, longest + 1)};
    return builder->is_candidate && builder->member && builder->kept && builder->next_row &&
           builder->next_entry;
}

void pool_builder_destroy(PoolBuilder *builder) {
    free(builder->is_candidate);
    free(builder->member);
    free(builder->kept);
    free(builder->next_row);
    free(builder->next_entry);
}

void pool_destroy(RowPool *pool) {
    free(pool->runs);
    free(pool->number);
    free(pool->member);
}

/* Sorts the kept rows into the pool, longest first. */
static bool arrange_rows(RowPool *pool, PoolBuilder *builder, int rows, int entries) {
    if (!RESERVE(pool->number, pool->number_capacity, (size_t)rows + 1) ||
        !RESERVE(pool->member, pool->member_capacity, (size_t)entries + 1))
        return false;
    int *next_row = builder->next_row, *next_entry = builder->next_entry;
    memset(next_row, 0, ((size_t)builder->longest + 1) * sizeof *next_row);
    for (int r = 0; r < rows; r++) next_row[builder->kept[r].size]++;
    pool->rows = pool->entries = pool->run_count = 0;
    for (int size = builder->longest; size >= 2; size--) {
        int count = next_row[size];
        if (!count) continue;
        if (!RESERVE(pool->runs, pool->run_capacity, (size_t)pool->run_count + 1)) return false;
        pool->runs[pool->run_count++] = (PoolRun){size, count};
        next_row[size] = pool->rows;
        next_entry[size] = pool->entries;
        pool->rows += count;
        pool->entries += count * size;
    }
    const uint32_t *member = builder->member;
    for (int r = 0; r < rows; r++) {
        KeptRow kept = builder->kept[r];
        pool->number[next_row[kept.size]++] = kept.number;
        memcpy(pool->member + next_entry[kept.size], member, (size_t)kept.size * sizeof *member);
        next_entry[kept.size] += kept.size;
        member += kept.size;
    }
    return true;
}

bool pool_of_problem(RowPool *pool, PoolBuilder *builder) {
    const Rows *all = &builder->problem->rows;
    int rows = 0, entries = 0;
    for (size_t r = 0; r < all->count; r++) {
        const Row *row = &all->row[r];
        if (row->limit > 1 || row->size < 2) continue;
        builder->kept[rows++] = (KeptRow){(int)r, row->size};
        for (int j = 0; j < row->size; j++)
            builder->member[entries++] = (uint32_t)rows_members(all, r)[j] << builder->shift;
    }
    pool->vertices = builder->problem->vertices;
    return arrange_rows(pool, builder, rows, entries);
}

bool pool_restrict(RowPool *to, PoolBuilder *builder, const RowPool *from, const Word *candidates) {
    const Problem *problem = builder->problem;
    bool *is_candidate = builder->is_candidate;
    for (int v = 0; v < problem->vertices; v++) is_candidate[v] = bitset_has(candidates, v);
    const uint32_t *member = from->member;
    uint32_t *kept_member = builder->member;
    int rows = 0, entries = 0, shift = builder->shift;
    for (int r = 0, row = 0; r < from->run_count; r++) {
        PoolRun run = from->runs[r];
        for (int end = row + run.rows; row < end; row++) {
            int size = 0;
            for (int j = 0; j < run.size; j++) {
                kept_member[entries + size] = *member;
                size += is_candidate[*member++ >> shift];
            }
            builder->kept[rows] = (KeptRow){from->number[row], size};
            rows += size > 1;
            entries += size > 1 ? size : 0;
        }
    }
    to->vertices = bitset_count(candidates, problem->words);
    return arrange_rows(to, builder, rows, entries);
}
