/* Solving a graph: reductions, components or peeling, and the search for what is left. */
#ifndef COCLIQUE_DRIVERS_GRAPH_GRAPH_H
#define COCLIQUE_DRIVERS_GRAPH_GRAPH_H

#include "engine/solve/solver.h"
#include "graph/graph.h"

/* Looks for a heaviest independent set or, with `complement`, a heaviest clique. Improves `answer`,
 * which comes with a valid set, possibly empty, and has room for every vertex. It ends as
 * solve_in_lemma() does, except that a piece too large for the search leaves the gap open, with a
 * warning. After a stop in any phase it holds the best set and a valid upper bound. The bounds go
 * to the monitor and to goal->report as they improve.
 *
 * The caller opens solver->proof before, and finishes it with the answer afterwards. */
bool solve_graph(Solver *solver, const Graph *graph, bool complement, const Goal *goal,
                 Answer *answer);

/* The same, from a position that it has packed. */
bool resume_graph(Solver *solver, const Graph *graph, Unpacker *position, const Goal *goal,
                  Answer *answer);

#endif
