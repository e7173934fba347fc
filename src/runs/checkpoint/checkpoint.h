/* A solve that saves itself to options->checkpoint, and goes on from that file if it is there. */
#ifndef COCLIQUE_RUNS_CHECKPOINT_CHECKPOINT_H
#define COCLIQUE_RUNS_CHECKPOINT_CHECKPOINT_H

#include "drivers/task.h"

/* A checked run without a certificate keeps its top under the checkpoint's name with this ending.
 */
#define TOP_ENDING ".top"

/* Opens or continues solver->proof, if the options ask for one, and runs the driver. `instance` is
 * a hash of the instance. A file that is damaged or for another question is refused, untouched. */
bool solve_with_checkpoint(Solver *solver, const Task *task, uint64_t instance);

#endif
