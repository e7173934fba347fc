/* A walk over independent sets: add a vertex, or swap one for its only neighbour in the set.
 *
 * It needs nothing but the conflict matrix, and a move costs a few passes over one row of it.
 */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_SWAP_SEARCH_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_SWAP_SEARCH_H

#include "base/random.h"
#include "runs/version1/reduce/record.h"

typedef enum {
    /* Tabu search, which forces a vertex in when it is stuck. */
    STRATEGY_TABU,
    /* The same with few forced moves, so that it stays near a good start. */
    STRATEGY_POLISH,
    /* Short climbs that prefer the vertices seen least in earlier ones. It finds sets that hide
     * among vertices with many conflicts. */
    STRATEGY_PENALTY,
} Strategy;

typedef struct SwapSearch SwapSearch;

/* For problems of up to `vertices` vertices. NULL when out of memory. */
SwapSearch *v1_swap_search_create(int vertices, Random *random);
void v1_swap_search_destroy(SwapSearch *search);

/* Starts afresh on a problem with at least one vertex, from an independent set or, with NULL, from
 * nothing. This and the next return the work spent. */
uint64_t v1_swap_search_start(SwapSearch *search, const Problem *problem, Strategy strategy,
                              const Word *set);

/* Goes on for about `work` units, or until the record weighs `enough`. */
uint64_t v1_swap_search_run(SwapSearch *search, uint64_t work, Weight enough, Record *record);

#endif
