/* The graph driver of version 1. */
#ifndef COCLIQUE_RUNS_VERSION1_GRAPH_H
#define COCLIQUE_RUNS_VERSION1_GRAPH_H

#include "runs/version1/replay.h"

bool v1_solve_graph(Replay *replay, const Graph *graph, bool complement, const Goal *goal,
                    Answer *answer);

#endif
