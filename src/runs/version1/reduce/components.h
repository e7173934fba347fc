/* What the reductions leave, as a compact graph numbered component by component, smallest first. */
#ifndef COCLIQUE_RUNS_VERSION1_REDUCE_COMPONENTS_H
#define COCLIQUE_RUNS_VERSION1_REDUCE_COMPONENTS_H

#include "runs/version1/reduce/shrinking.h"

typedef struct {
    Graph graph;
    int *origin; /* each vertex's number in the shrinking graph; increasing within a component */
    int count;
    int *first;    /* component c has the vertices from first[c] up to first[c + 1] */
    bool complete; /* false if the effort expired; nothing else is then of use */
} Components;

/* False when out of memory. Either way the components must be destroyed. */
bool v1_components_find(Components *components, Shrinking *graph);
void v1_components_destroy(Components *components);

#endif
