/* Going on from a stored standing, of any version. */
#ifndef COCLIQUE_RUNS_RESUME_RESUME_H
#define COCLIQUE_RUNS_RESUME_RESUME_H

#include "engine/solve/run.h"
#include "runs/store/question.h"
#include "runs/store/standing.h"

void resume_unpack(Stored *stored, const Question *question, Standing *standing);

/* Runs the driver through the delegate, from the standing if that has a problem in hand. The
 * delegate knows that problem by solver->resuming. `source` is for messages. */
bool resume_drive(const Standing *standing, const char *source, const Task *task, Solver *solver,
                  Delegate *delegate);

/* Gives a fresh run of the problem in hand its stored search. */
bool resume_search(const Standing *standing, const char *source, Run *run);

#endif
