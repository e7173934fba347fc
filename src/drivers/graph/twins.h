/* Components that are isomorphic, and so need only one search. */
#ifndef COCLIQUE_DRIVERS_GRAPH_TWINS_H
#define COCLIQUE_DRIVERS_GRAPH_TWINS_H

#include "drivers/graph/reduced.h"
#include "engine/solve/solver.h"

/* Makes twins of the later components that are isomorphic to this one, before any is searched.
 * All then have its upper bound, and the best of their sets. */
bool twins_gather(Reduced *reduced, int leader, Solver *solver);

/* Copies the leader's set to its twins. */
void twins_follow(Reduced *reduced, int leader);

#endif
