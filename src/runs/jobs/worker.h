/* Running one job or share. It may last only milliseconds, so it starts from the stored problem and
 * the split's choice of bound, with no constructions and no trials. */
#ifndef COCLIQUE_RUNS_JOBS_WORKER_H
#define COCLIQUE_RUNS_JOBS_WORKER_H

#include "runs/jobs/logbook.h"

typedef struct {
    const char *folder;
    const Manifest *manifest;
    Solver *solver;
    Problem problem;
    Logbook logbook;
    double counted_to; /* processor time up to here is in some job's state */
} Worker;

/* A job that expects to need more processor time than this splits what it has left. */
double overrun_seconds(const Manifest *manifest);

/* Goes on from the state, and saves it. A job that has split itself is done, with shares. */
bool worker_run(Worker *worker, Job job, JobState *state, bool *done);

#endif
