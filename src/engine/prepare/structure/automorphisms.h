/* Finds the symmetries of a conflict graph with nauty. */
#ifndef COCLIQUE_ENGINE_PREPARE_STRUCTURE_AUTOMORPHISMS_H
#define COCLIQUE_ENGINE_PREPARE_STRUCTURE_AUTOMORPHISMS_H

#include "base/monitor.h"
#include "graph/problem.h"

enum { MAX_GENERATORS = 256 };

/* Appends at most MAX_GENERATORS permutations that keep conflicts and weights, each verified, to
 * problem->symmetries. They generate the whole group, whose order is then recorded, or a subgroup
 * if the budget runs out. `seconds` is turned into counted work, so that a run repeats; the clock
 * is only a backstop at several times that. Any number of threads may call this at once. */
bool automorphisms_find(Problem *problem, double seconds, Monitor *monitor, Error *error);

#endif
