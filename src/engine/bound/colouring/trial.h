/* The colouring bound's strategies, and the trial that chooses among them: random dives estimate
 * the size of the tree under each, for a small share of the time that the best is expected to take.
 */
#ifndef COCLIQUE_ENGINE_BOUND_COLOURING_TRIAL_H
#define COCLIQUE_ENGINE_BOUND_COLOURING_TRIAL_H

#include "engine/bound/colouring/descent.h"

/* Gives the descent the order and strategy that the problem was tuned to, or else the usual ones.
 * Returns false when out of memory. */
bool trial_apply(Descent *descent, const Problem *problem);

/* The trial itself, behind colouring_tune(). */
bool trial_hold(Problem *problem, coclique_kernel kernel, Weight limit, uint64_t budget,
                double *expected_work);

#endif
