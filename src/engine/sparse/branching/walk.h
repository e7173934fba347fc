/* One thread's way through the tree in one round. Each node is a nested instance: it is reduced and
 * falls into components, and each of those is looked up, pruned or branched on. */
#ifndef COCLIQUE_ENGINE_SPARSE_BRANCHING_WALK_H
#define COCLIQUE_ENGINE_SPARSE_BRANCHING_WALK_H

#include "engine/prepare/effort.h"
#include "engine/sparse/branching/memo.h"
#include "engine/sparse/branching/pruner.h"

/* Who may work on the graph with this hash: one walk, or all if an earlier round left it open. */
typedef struct {
    uint64_t hash;
    int walk;
} Claim;

enum { ALL_WALKS = -1 };

typedef struct {
    Claim *claim;
    size_t count, capacity;
} Claims;

/* What the walks share. */
typedef struct {
    const Graph *graph;
    const uint8_t *rank;
    Weight floor;
    uint64_t work_limit; /* for each walk, beyond finding its way back */
    const Memo *memo;
    Claims *claims;
    pthread_mutex_t lock; /* for the claims */
    atomic_bool hungry;   /* a walk has ended, and so the others should */
} Expedition;

typedef struct {
    Weight weight, upper;
    bool done;   /* the bound is within the floor, or exact */
    double work; /* that it has taken in all rounds; a guess at the whole unless it is done */
} Outcome;

/* The caller fills in the first six members, and frees what the others hold. */
typedef struct {
    Expedition *expedition;
    int index;
    Proof *draft;
    Effort effort;
    Pruner pruner;
    bool *set;

    Outcome outcome;
    Memo memo; /* what it has solved */
    Claims open;
    uint64_t work, nodes;
    bool too_deep, out_of_memory;

    bool over;
    size_t held;    /* vertices, on the way to the node in hand */
    Solved **fresh; /* entries that no solved graph has made needless */
    size_t freshes, fresh_capacity;
} Walk;

/* In the draft, the graph is a nested instance of the vertices `names`, which has just ended. */
void walk_run(Walk *walk, const int *names);

bool claims_add(Claims *claims, Claim claim);

#endif
