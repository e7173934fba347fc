/* The cliques of a problem restricted to some candidates, sorted into runs of one size. The vector
 * kernel scans them for those that the relaxed solution overfills.
 */
#ifndef COCLIQUE_ENGINE_BOUND_FRACTIONAL_ROW_POOL_H
#define COCLIQUE_ENGINE_BOUND_FRACTIONAL_ROW_POOL_H

#include "graph/problem.h"

typedef struct {
    int size, rows;
} PoolRun;

typedef struct {
    int vertices; /* how many candidates it was restricted to */
    int rows, entries, run_count;
    PoolRun *runs;
    int *number;      /* the problem's, for each row */
    uint32_t *member; /* the problem's vertex times the number of lanes, row after row */
    size_t run_capacity, number_capacity, member_capacity;
} RowPool;

/* Working space for building the pools of one problem. */
typedef struct {
    const Problem *problem;
    int shift; /* log2 of the number of lanes */
    int longest;
    bool *is_candidate;
    uint32_t *member;
    struct KeptRow *kept;
    int *next_row, *next_entry; /* for each size */
} PoolBuilder;

/* These three return false when out of memory. */
bool pool_builder_create(PoolBuilder *builder, const Problem *problem, int lanes);

bool pool_of_problem(RowPool *pool, PoolBuilder *builder);

/* Keeps the candidates, and the rows that have two of them. `to` may be `from`. */
bool pool_restrict(RowPool *to, PoolBuilder *builder, const RowPool *from, const Word *candidates);

void pool_builder_destroy(PoolBuilder *builder);
void pool_destroy(RowPool *pool);

#endif
