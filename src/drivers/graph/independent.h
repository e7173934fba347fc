/* The graph driver's way to an independent set: reductions, then components. */
#ifndef COCLIQUE_DRIVERS_GRAPH_INDEPENDENT_H
#define COCLIQUE_DRIVERS_GRAPH_INDEPENDENT_H

#include "drivers/graph/run.h"

/* Settles the vertices of the conflict graph `conflicts`. `origin` gives their numbers in the
 * instance, or is NULL if they are the same; it is taken over. */
bool graph_run_independent(GraphRun *run, const Graph *conflicts, int *origin);

/* The same, from the rest of a position of the kind POSITION_COMPONENTS. */
bool graph_resume_independent(GraphRun *run, Unpacker *position);

#endif
