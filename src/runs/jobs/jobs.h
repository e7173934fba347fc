/* A search as jobs in a folder (see runs/jobs/folder.h): splitting, working and collecting. */
#ifndef COCLIQUE_RUNS_JOBS_JOBS_H
#define COCLIQUE_RUNS_JOBS_JOBS_H

#include "runs/jobs/folder.h"

/* What the jobs have come to. Start it zeroed, and destroy it whatever happens. */
typedef struct {
    int *left; /* the numbers of the jobs without a sound result */
    int left_count;
    double *seconds;      /* of processor time, for each job */
    double total_seconds; /* with the splits and the retired jobs */
    Weight weight;        /* of the best set */
    struct Share {
        Snapshot search; /* all that is open, and the nodes; in `done` also the best set */
        Parts parts;
    } done, unfinished;
} Tally;

void tally_destroy(Tally *tally);

/* ---- Splitting */

/* Creates the folder and its subfolders. It must be new or empty, or hold a split that failed. */
bool jobs_create_folder(const char *folder, Error *error);

/* Runs the driver up to its first hard problem, splits that and saves the manifest, which comes
 * with its question and options. If the driver meets none, the jobs are retired from the start. */
bool jobs_split(const char *folder, Manifest *manifest, Solver *solver, const Task *task, int jobs);

/* Retires the jobs that are left, and makes `jobs` new ones of what they had open. If none is left
 * it splits the driver's next hard problem, if any. The task and the tally are of no use after. */
bool jobs_split_again(const char *folder, Manifest *manifest, Solver *solver, const Task *task,
                      const Tally *tally, int jobs);

/* ---- Working */

/* Runs one job, or with 0 all that are left, until they are done or the monitor stops. The tally
 * gets only the jobs that were asked for and are left, and their time. */
bool jobs_work(const char *folder, const Manifest *manifest, Solver *solver, int job, Tally *tally);

/* ---- Collecting */

/* Reads and verifies the state of every job. */
bool jobs_tally(const char *folder, const Manifest *manifest, Solver *solver, Tally *tally);

/* Finishes the driver with what the jobs have done; if some are left, in haste. With a `proof` path
 * it opens solver->proof, for the caller to finish. */
bool jobs_collect(const char *folder, const Manifest *manifest, Solver *solver, const Task *task,
                  const Tally *tally, const char *proof);

/* Answers a problem of a driver that is replaying the manifest's journal. The problem in hand gets
 * the tally's search, and its lemma the parts unless the proof is to stay `muted`. */
bool jobs_replay_step(const char *folder, const Manifest *manifest, const Tally *tally, bool muted,
                      Replay *replay, Solver *solver, Problem *problem, const Goal *goal,
                      Answer *answer);

#endif
