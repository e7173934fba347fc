/* Lists the maximal cliques of a conflict graph (Bron and Kerbosch, with pivots), within limits. */
#ifndef COCLIQUE_ENGINE_PREPARE_STRUCTURE_MAXIMAL_CLIQUES_H
#define COCLIQUE_ENGINE_PREPARE_STRUCTURE_MAXIMAL_CLIQUES_H

#include "engine/prepare/effort.h"
#include "graph/problem.h"

typedef enum { LISTING_COMPLETE, LISTING_CUT_SHORT, LISTING_OUT_OF_MEMORY } Listing;

/* Appends those with two or more vertices, until effort->spent reaches `max_work` or the cliques
 * have `max_entries`. It gives up early when the first vertices take far more than their share. */
Listing maximal_cliques_list(const Problem *problem, uint64_t max_work, size_t max_entries,
                             Effort *effort, Rows *cliques);

/* The size of the intersection of two sets. */
static inline int count_common(const Word *a, const Word *b, int words) {
    int count = 0;
    for (int i = 0; i < words; i++)
        if (a[i] & b[i]) count += __builtin_popcountll(a[i] & b[i]);
    return count;
}

#endif
