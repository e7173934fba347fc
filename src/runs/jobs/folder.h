/* The folder that a split leaves, through which its jobs and their collection work together.
 *
 *     instance, manifest   what is being solved, and which jobs there are
 *     problem-HASH         all that a job needs, so that it never runs a driver
 *     best                 the best set that any job has found
 *     jobs/I.job           the subproblems of job I
 *     jobs/I.saved, I.done what is left of them, and the parts of the certificate so far
 *     shares/HASH.*        the same for the shares that a job has split itself into
 *     parts/HASH           the head and the parts of the certificate, or their receipts
 *     top                  the head and the receipts, put together
 *
 * Every file appears whole, and names the files it rests on by their hashes. Each version of
 * I.saved or I.done is true by itself, so it does not matter which of two writers wins, and nothing
 * needs a lock.
 */
#ifndef COCLIQUE_RUNS_JOBS_FOLDER_H
#define COCLIQUE_RUNS_JOBS_FOLDER_H

#include <limits.h>

#include "engine/search/search.h"
#include "runs/store/question.h"
#include "runs/store/standing.h"

typedef struct {
    char text[PATH_MAX];
} Path;

/* Refuses a folder whose name leaves no room for those of its files. */
bool folder_accept(const char *folder, Error *error);

Path folder_path(const char *folder, const char *name);
Path folder_hashed_path(const char *folder, const char *prefix, uint64_t hash);

/* Is the file, whose real path is given, one that belongs to some folder of jobs? `planned`, unless
 * NULL, is the real path of one that has no manifest yet. */
bool folder_owns(const char *path, const char *planned);

/* ---- Lists of parts of the certificate, or of shares */

typedef struct {
    uint64_t name, seal;
} Part;

typedef struct {
    Part *part; /* each may rest on those before it */
    size_t count, capacity;
} Parts;

bool parts_add_all(Parts *parts, const Parts *more);

static inline Path part_path(const char *folder, uint64_t name) {
    return folder_hashed_path(folder, "parts/", name);
}

/* Are they all there, whole, and the ones that were listed? */
bool parts_test(const char *folder, const Parts *parts, Error *error);
void parts_append(const char *folder, const Parts *parts, Proof *proof);

/* ---- The manifest */

enum { RETIRED = 0 };

typedef struct {
    Question question; /* its instance is the checksum of that file */
    coclique_bound bound;
    bool no_symmetry;
    char *proof;       /* where the certificate goes, or "" */
    uint64_t head;     /* the certificate up to the standing's mark */
    Parts parts;       /* of the splits and the retired jobs */
    Standing standing; /* the jobs share the frontier of its problem in hand */
    uint64_t problem;  /* the checksum of that problem's file */
    Weight floor, enough;
    int jobs;
    uint64_t *job;                 /* the checksum of each job's file, from job 1; or RETIRED */
    uint64_t microseconds;         /* of processor time, spent by the splits and retired jobs */
    uint64_t planned_microseconds; /* as estimated for one job of the last split */
} Manifest;

/* Destroy the manifest even if loading fails. */
bool manifest_load(Manifest *manifest, const char *folder, Error *error);
bool manifest_save(const Manifest *manifest, const char *folder, Error *error);
void manifest_destroy(Manifest *manifest);

static inline Goal manifest_goal(const Manifest *manifest) {
    return (Goal){.floor = manifest->floor, .enough = manifest->enough};
}

/* Saving sets manifest->problem. Destroy the problem even if loading fails. */
bool folder_save_problem(const char *folder, Manifest *manifest, const Problem *problem,
                         Error *error);
bool folder_load_problem(const char *folder, const Manifest *manifest, Problem *problem,
                         Error *error);

/* The shared set is only a help, so whatever goes wrong with it is passed over. Reading replaces
 * the incumbent if the set is better, and returns its weight, or -1. */
Weight folder_read_best(const char *folder, const Manifest *manifest, const Problem *problem,
                        Incumbent *incumbent);
void folder_write_best(const char *folder, const Manifest *manifest, const Incumbent *incumbent);

/* ---- Jobs */

/* A numbered job, or one of the shares that it has come to. */
typedef struct {
    int number;
    uint64_t share; /* its name, or 0 */
    uint64_t tie;   /* the checksum of its file */
} Job;

static inline Job manifest_job(const Manifest *manifest, int number) {
    return (Job){number, .tie = manifest->job[number - 1]};
}

static inline Job job_share(Job job, Part share) {
    return (Job){job.number, share.name, share.seal};
}

Path job_path(const char *folder, Job job, const char *ending);

typedef struct {
    uint64_t tie; /* in the job's own file, a fresh name */
    Snapshot search;
    Parts parts;
    uint64_t microseconds;
    Parts shares; /* of a result: they have taken over all that was open */
} JobState;

/* A result has a tie of its own, so that saved progress under its name does not pass for one. */
static inline uint64_t result_tie(uint64_t tie) { return ~tie; }

bool job_save(const JobState *state, const char *path, uint64_t *checksum, Error *error);

/* Writes the file of a job that is to search `frontier`, and sets its tie. */
bool job_create(const char *folder, Job *job, const Frontier *frontier, coclique_bound bound,
                Error *error);

/* The furthest state of a job that is sound, with a warning about each that is not. Unless
 * `thorough`, its parts are taken to be whole. */
bool job_load(const char *folder, Job job, bool thorough, Monitor *monitor, JobState *state,
              bool *done, Error *error);
void job_destroy(JobState *state);

#endif
