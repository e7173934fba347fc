/* Dealing what a run has open to new jobs or shares. */
#ifndef COCLIQUE_RUNS_JOBS_DEAL_H
#define COCLIQUE_RUNS_JOBS_DEAL_H

#include "engine/solve/run.h"
#include "runs/jobs/folder.h"

/* Cuts the frontier, which `sampler` has sampled, with the steps going to the run's proof. Then it
 * writes the files of the jobs, which come with their names and get their ties. After a failure or
 * a stop, which is COCLIQUE_ERROR_STOPPED, the frontier is incomplete. */
bool deal_frontier(const char *folder, Run *run, const Sampler *sampler, Job *job, int jobs);

bool make_folder(const char *path, Error *error);

#endif
