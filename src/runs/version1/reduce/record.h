/* The best independent set that a heuristic has met. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_RECORD_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_RECORD_H

#include "graph/problem.h"

typedef struct {
    Word *set;
    Weight weight;
} Record;

/* Keeps the set if it is heavier. */
static inline void record_offer(Record *record, const Word *set, Weight weight, int words) {
    if (weight <= record->weight) return;
    bitset_copy(record->set, set, words);
    record->weight = weight;
}

#endif
