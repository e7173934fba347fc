/* The graph driver's way to a clique: peeling. */
#ifndef COCLIQUE_DRIVERS_GRAPH_CLIQUE_H
#define COCLIQUE_DRIVERS_GRAPH_CLIQUE_H

#include "drivers/graph/run.h"

/* Settles all vertices of a clique problem. */
bool graph_run_clique(GraphRun *run);

/* The same, from the rest of a position of the kind POSITION_PEELING. */
bool graph_resume_clique(GraphRun *run, Unpacker *position);

#endif
