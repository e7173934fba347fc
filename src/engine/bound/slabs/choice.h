/* Which slab to decide on next. Estimates only steer; the sums that close a node are exact. */
#ifndef COCLIQUE_ENGINE_BOUND_SLABS_CHOICE_H
#define COCLIQUE_ENGINE_BOUND_SLABS_CHOICE_H

#include "engine/bound/bound.h"
#include "engine/bound/slabs/filling.h"

/* The slabs that were open at a node, by family and then by their estimated number of fillings. */
typedef struct {
    int count;
    struct Ranked {
        int slab;
        float fillings;
    } ranked[MAX_SLABS];
    Weight taken;
} Ranking;

typedef struct {
    const Problem *problem;
    const FillingKernel *kernel;
    const SlabTable *table;
    float *crowding; /* of each slab; breaks ties */
} Chooser;

typedef struct {
    int slab; /* -1 if none has to be filled */
    float fillings;
    int first, end; /* the family with the least bound, */
    Weight bound;   /* on what the candidates add */
} Pick;

/* False when out of memory; destroy it either way. */
bool chooser_create(Chooser *chooser, const Problem *problem, const FillingKernel *kernel,
                    const SlabTable *table);
void chooser_destroy(Chooser *chooser);

void chooser_rank(const Chooser *chooser, Node *node, Ranking *ranking);

/* `open` is the node's set of undecided items, less any slabs that have been excluded since. */
Pick chooser_pick(const Chooser *chooser, const Node *node, const Word *open,
                  const Ranking *ranking);

#endif
