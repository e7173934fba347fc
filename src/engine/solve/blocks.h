/* Blocks: densely joined parts of a problem that hold less than its relaxed solution puts there.
 * Each is solved in a lemma of its own, and its optimum becomes a row. */
#ifndef COCLIQUE_ENGINE_SOLVE_BLOCKS_H
#define COCLIQUE_ENGINE_SOLVE_BLOCKS_H

#include "engine/solve/run.h"

/* Adds what rows it can prove within about `budget` units of work. The problem has its cliques as
 * rows, and nothing may be searching or sampling it. Clears run->seeks_blocks, unless a larger
 * budget might find more. */
bool blocks_find(Run *run, double budget);

#endif
