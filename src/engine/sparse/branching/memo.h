/* The graphs that branching has dealt with, and those that it is still working on. */
#ifndef COCLIQUE_ENGINE_SPARSE_BRANCHING_MEMO_H
#define COCLIQUE_ENGINE_SPARSE_BRANCHING_MEMO_H

#include "base/packing.h"
#include "engine/proof/draft.h"
#include "graph/graph.h"

typedef struct Solved {
    struct Solved *next;
    uint64_t hash;
    Graph graph;
    bool *set;
    Weight weight, upper;
    uint64_t work; /* that it took */
    DraftLemma lemma;
    atomic_int idle; /* rounds since it was of use */
} Solved;

/* Starts zeroed. */
typedef struct {
    Solved **bucket;
    size_t buckets, count;
} Memo;

uint64_t memo_hash(const Graph *graph);

/* An entry for just this graph, whose bound is exact or no higher than the floor. Or NULL. */
Solved *memo_find(const Memo *memo, const Graph *graph, uint64_t hash, Weight floor);

/* Takes over the graph, and copies the set. NULL, with the graph untouched, when out of memory. */
Solved *memo_add(Memo *memo, Graph *graph, uint64_t hash, const bool *set);

/* Takes over the other's wanted entries, and destroys it. */
void memo_absorb(Memo *memo, Memo *other);

/* Counts a round, and makes room if there are many entries. */
void memo_age(Memo *memo);
void memo_destroy(Memo *memo);

void pack_memo(Packer *packer, const Memo *memo);
void unpack_memo(Unpacker *unpacker, Memo *memo);

#endif
