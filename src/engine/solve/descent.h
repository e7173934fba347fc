/* Making the upper bound move. The search for the optimum says little about it until it ends, so a
 * second attempt at the same problem refutes one target after another, from above. */
#ifndef COCLIQUE_ENGINE_SOLVE_DESCENT_H
#define COCLIQUE_ENGINE_SOLVE_DESCENT_H

#include "engine/solve/run.h"

/* In both, `horizon` is the work that the descent can still hope for, or INFINITY. */

/* Is there a target above the limit that it might refute? */
bool descent_is_possible(const Run *run, double horizon);

/* Works until a target is refuted, for about `work` units at most, or until a save is due. Local
 * search gets up to `heuristic_work` beyond its usual share. */
bool descent_advance(Run *run, uint64_t work, uint64_t heuristic_work, double horizon);

#endif
