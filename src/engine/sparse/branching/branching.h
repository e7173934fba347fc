/* Branch and reduce on the lists of a connected graph of any size (see docs/sparse.md). It works in
 * rounds that each start at the root, and finds its way back by the graphs that it has solved. */
#ifndef COCLIQUE_ENGINE_SPARSE_BRANCHING_BRANCHING_H
#define COCLIQUE_ENGINE_SPARSE_BRANCHING_BRANCHING_H

#include "engine/sparse/branching/walk.h"

/* Starts zeroed. */
typedef struct {
    Memo memo;
    uint64_t work;
    double whole_work; /* a guess at what it takes in all, on one thread */
    bool given_up;     /* its tree is too deep, or memory has run out */

    /* These are not stored. */
    uint64_t earlier_work; /* what it was resumed with */
    Claims open;
    uint8_t *rank;
    Pruner *pruner;
} Branching;

typedef struct {
    const Graph *graph;
    const int *names; /* of its vertices, in the certificate */
    Weight floor;
    uint64_t work; /* for each thread */
    int threads;
    bool pin;
    Monitor *monitor;
    Proof *proof;

    /* It writes the best set that it has come by into the caller's array. */
    bool *set;
    Weight weight;
    uint64_t nodes;

    /* Unless it is done, the bound is of no use. Otherwise that lemma has just ended. */
    bool done;
    Weight upper;
    int lemma;
} BranchingRound;

void branching_advance(Branching *branching, BranchingRound *round);
void branching_destroy(Branching *branching);

void pack_branching(Packer *packer, const Branching *branching);
void unpack_branching(Unpacker *unpacker, Branching *branching);

#endif
