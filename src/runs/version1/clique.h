/* The graph driver's way to a clique: peeling. */
#ifndef COCLIQUE_RUNS_VERSION1_CLIQUE_H
#define COCLIQUE_RUNS_VERSION1_CLIQUE_H

#include "runs/version1/run.h"

/* Settles all vertices of a clique problem. */
bool v1_graph_run_clique(GraphRun *run, const Graph *graph);

#endif
