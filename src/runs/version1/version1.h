/* Resuming the checkpoints and job folders of format version 1.
 *
 * Those name a point in the course of a driver, so this folder keeps the drivers as they were, with
 * the reductions and local search that steered them. It is frozen: whatever changes the problems
 * that it poses, or the effort that it counts, makes such files unreadable. */
#ifndef COCLIQUE_RUNS_VERSION1_VERSION1_H
#define COCLIQUE_RUNS_VERSION1_VERSION1_H

#include "drivers/task.h"
#include "runs/store/question.h"
#include "runs/store/standing.h"

/* Reads a journal as the standing of a version 1 driver. */
void version1_unpack(Unpacker *unpacker, const Question *question, Standing *standing);

/* As task_drive(), for a position of the kind POSITION_VERSION_1. */
bool version1_drive(const Task *task, Solver *solver, Unpacker *position);

#endif
