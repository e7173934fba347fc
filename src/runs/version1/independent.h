/* The graph driver's way to an independent set: reductions, then components. */
#ifndef COCLIQUE_RUNS_VERSION1_INDEPENDENT_H
#define COCLIQUE_RUNS_VERSION1_INDEPENDENT_H

#include "runs/version1/run.h"

/* Settles the vertices of the conflict graph `conflicts`. `origin` gives their numbers in the
 * instance, or is NULL if they are the same. */
bool v1_graph_run_independent(GraphRun *run, const Graph *conflicts, const int *origin);

#endif
