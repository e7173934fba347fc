/* Bounds in nearly linear time on sparse graphs of any size: a heavy independent set, and a
 * partition into cliques. Once the effort has expired both stay valid but become poor. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_GREEDY_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_GREEDY_H

#include "runs/version1/reduce/components.h"

/* Adds vertices to an independent set until it is maximal. */
void v1_greedy_complete(const Graph *graph, bool *set);

/* Fills the empty `set` by reducing and peeling: when no low-degree rule fits, the vertex with the
 * most neighbours for its weight is given up. With `reduce_first` it begins with all the
 * rules, also those that a proof cannot have, and if they leave little it searches that locally.
 * False when out of memory. */
bool v1_greedy_set(const Graph *graph, bool reduce_first, Effort *effort, bool *set);

/* Within each component's range of positions, the cliques follow one another. */
typedef struct {
    int *member;
    bool *last;    /* is this position the end of a clique? */
    Weight *bound; /* for each component, the sum of its cliques' largest weights */
} Partition;

/* False when out of memory. Either way the partition must be destroyed. */
bool v1_greedy_partition(Partition *partition, const Components *components, Effort *effort);
void v1_partition_destroy(Partition *partition);

#endif
