/* The graph driver's way to a clique: peeling. */
#ifndef COCLIQUE_DRIVERS_GRAPH_CLIQUE_H
#define COCLIQUE_DRIVERS_GRAPH_CLIQUE_H

#include "drivers/graph/run.h"

/* Settles all vertices of a clique problem. */
bool graph_run_clique(GraphRun *run, const Graph *graph);

#endif
