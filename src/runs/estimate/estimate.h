/* Predicting the effort of a whole solve, without doing it. */
#ifndef COCLIQUE_RUNS_ESTIMATE_ESTIMATE_H
#define COCLIQUE_RUNS_ESTIMATE_ESTIMATE_H

#include "drivers/task.h"

/* Runs the driver, solving its easy problems and sampling the others. The task's answer gets the
 * bounds met on the way. If a sample was cut short, the ranges have no upper end. */
bool estimate_task(Solver *solver, const Task *task, coclique_range *nodes,
                   coclique_range *cpu_seconds);

#endif
