/* Tries the relaxation at those nodes of the branching where it has been paying its way. */
#ifndef COCLIQUE_ENGINE_SPARSE_BRANCHING_PRUNER_H
#define COCLIQUE_ENGINE_SPARSE_BRANCHING_PRUNER_H

#include "engine/proof/proof.h"

enum { SIZE_CLASSES = 112 };

/* Starts zeroed. For graphs of about each size: the work that branching usually takes, and what the
 * relaxation may still lose. */
typedef struct {
    double usual[SIZE_CLASSES], credit[SIZE_CLASSES];
} Pruner;

/* Is it shown, and logged, that no set weighs more than the floor? Adds to `work`. */
bool pruner_try(Pruner *pruner, const Graph *graph, Weight floor, Monitor *monitor, Proof *proof,
                uint64_t *work);

/* Branching has settled the graph with this much work. */
void pruner_note(Pruner *pruner, const Graph *graph, double work);

/* Takes over what a copy has learnt. */
void pruner_learn(Pruner *pruner, const Pruner *before, const Pruner *after);

#endif
