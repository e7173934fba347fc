/* The classes and conflicts of one colouring, and the scratch space for finding them. */
#ifndef COCLIQUE_ENGINE_BOUND_COLOURING_PALETTE_H
#define COCLIQUE_ENGINE_BOUND_COLOURING_PALETTE_H

#include "engine/proof/stream.h"
#include "graph/problem.h"

typedef struct {
    /* As in a certificate's Colouring, but in the numbers of a view. */
    int classes, conflicts;
    int *class_start, *member, *conflict_start, *conflict_class;
    Weight *weight;
    int capacity; /* of `member`, and of `conflict_class` */

    bool weighted; /* some weight is not 1 */
    bool record;   /* the classes are wanted, not just the branches */
    bool thorough; /* the costlier reasoning: probing, or with weights any propagation at all */
    int patience;  /* a split may give up once it expects this many branches */
    uint64_t work; /* about a nanosecond each */

    /* For each entry of `member`: its class, and the previous entry of the same vertex or -1. */
    int *entry_class, *entry_before;

    /* For each class. */
    Weight *unspent;
    int *size, *queue, *singles, *core;
    bool *in_core;

    /* For each vertex. */
    Weight *uncovered;
    int *last_entry, *reason, *trail, *order, *place;

    Word *sets; /* PALETTE_SETS sets of vertices, then 64 rows of a matrix */
    void *block;
} Palette;

enum { PALETTE_SETS = 20 };

/* A set that neither splitting nor sorting touches. */
static inline Word *palette_spare_set(const Palette *palette, int words) {
    return palette->sets + (PALETTE_SETS - 1) * words;
}

/* A zeroed Palette is safe to destroy. */
bool palette_create(Palette *palette, int vertices, bool weighted);
void palette_destroy(Palette *palette);

/* Logs the classes, less the vertices that are not `candidates`. This uses the classes up. */
void palette_log(Palette *palette, const Problem *view, const Word *candidates, ProofStream *proof);

#endif
